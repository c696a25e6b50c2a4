package org.ageingtest.model.parametric;

import static org.ageingtest.Row.between;
import static org.ageingtest.Row.censored;
import static org.ageingtest.Row.failed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ageingtest.Row;
import org.ageingtest.Textbook;
import org.ageingtest.model.family.Families;
import org.ageingtest.numeric.IterationLimit;

/** Data for the tests of the parametric fits. */
final class Studies {
  /** The 95% point of the normal distribution, which gives 90% intervals. */
  static final double Z = 1.6448536;

  /** Every kind of row, with a covariate and two strata. Thirteen of 37 units fail. */
  static final Row[] MOTORS = {
    failed(30).at(0),
    failed(52).times(2).at(0),
    failed(71).from(20).at(0),
    between(60, 75).from(10).at(0).in(1),
    censored(80).times(20).at(0),
    censored(90).times(3).at(0).in(1),
    failed(9).at(1),
    failed(21).times(3).at(1).in(1),
    between(0, 12).at(1).in(1),
    between(25, 40).times(2).at(1),
    failed(44).at(1).in(1),
    censored(45).at(1)
  };

  /** The bound on the bias in {@link #MOTORS}, from two rates beyond the first. */
  static final double MOTORS_BIAS = 2 * (26.0 / 37) / Math.sqrt(13);

  private Studies() {}

  static ParametricFit fit(String family, Row... rows) {
    return ParametricFit.of(Row.of(rows), Families.named(family));
  }

  /** Returns a family's reported terms, for a distribution that plainly needs them all. */
  static double[] truth(String family) {
    return switch (family) {
      case "exponential" -> new double[] {3};
      case "gompertz" -> new double[] {4, 0.06};
      case "defective" -> new double[] {2.3, -0.8, 0.4};
      case "competing" -> new double[] {4.5, 0.6, 3.3, -1.6};
      case "mixture" -> new double[] {1.3, -0.6, 3.3, -1.4, 0.35};
      default -> new double[] {3, -0.5};
    };
  }

  /**
   * Returns lifetimes at evenly spread quantiles of a family's {@link #truth}. They include exact,
   * censored, interval-censored and left-truncated rows, and counts. A covariate of 0 or 1 has the
   * coefficient -0.4.
   */
  static Row[] everyKind(String family, int size) {
    Row[] rows = new Row[size];
    for (int i = 0; i < size; i++) {
      Textbook life = Textbook.reported(family, truth(family), -0.4 * (i % 2));
      double entry = i % 5 == 0 ? 2 : 0;
      double age = life.ageAtSurvival(life.s(entry) * (i + 0.5) / size);
      double inspected = 2 * Math.floor(age / 2);
      Row row =
          age > 32 ? censored(32) : i % 3 == 0 ? between(inspected, inspected + 2) : failed(age);
      rows[i] = row.from(entry).at(i % 2).times(1 + i % 7 / 6);
    }
    return rows;
  }

  /** Returns the likelihood in the reported order: the intercept, a coefficient, and the rest. */
  static SlowLikelihood slow(String family, Row[] rows) {
    return new SlowLikelihood(
        rows,
        (row, p) -> {
          double[] terms = Arrays.copyOfRange(p, 1, p.length);
          terms[0] = p[0];
          return Textbook.reported(family, terms, p[1] * row.x()[0]).logLikelihood(row);
        });
  }

  /** Returns the warnings of iteration limits that some work gives. */
  static List<String> warnings(Runnable work) {
    List<String> heard = new ArrayList<>();
    IterationLimit.runWithListener(heard::add, work);
    return heard;
  }
}
