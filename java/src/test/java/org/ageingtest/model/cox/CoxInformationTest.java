package org.ageingtest.model.cox;

import static org.ageingtest.model.cox.CoxFitTest.atRisk;
import static org.ageingtest.model.cox.CoxFitTest.fit;
import static org.ageingtest.model.cox.CoxFitTest.logRatio;
import static org.ageingtest.model.cox.CoxFitTest.study;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.ageingtest.Row;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.sample.Lifetimes;
import org.junit.jupiter.api.Test;

class CoxInformationTest {
  @Test
  void theScoreAndTheInformationAreSumsOverTheRiskSets() {
    Row[] rows = study(new Random(3), 80, t -> t);
    Lifetimes data = Row.of(rows);
    CoxInformation cox = new CoxInformation(new ExponentialRegression(data), fit(rows));
    double beta = logRatio(fit(rows), 1);
    List<Row> failures =
        Arrays.stream(rows)
            .filter(Row::fails)
            .sorted(Comparator.comparingDouble(Row::time))
            .toList();
    double score = 0;
    double[] information = new double[3];
    for (int k = 0; k < failures.size(); k++) {
      double age = failures.get(k).time();
      double rank = (Math.floor(200 * (k + 0.5) / failures.size()) + 0.5) / 200 - 0.5;
      double mean = atRisk(rows, age, beta, 1) / atRisk(rows, age, beta, 0);
      double variance = atRisk(rows, age, beta, 2) / atRisk(rows, age, beta, 0) - mean * mean;
      score += (failures.get(k).x()[0] - mean) * rank;
      for (int power = 0; power < 3; power++) {
        information[power] += variance * Math.pow(rank, power);
      }
    }
    // The predictor is the covariate's three values, centred and divided by their length √2.
    assertEquals(score / Math.sqrt(2), cox.score[1], 1e-9);
    assertEquals(information[0] / 2, cox.information.get(0, 0), 1e-9);
    assertEquals(information[1] / 2, cox.information.get(1, 0), 1e-9);
    assertEquals(information[2] / 2, cox.information.get(1, 1), 1e-9);
  }
}
