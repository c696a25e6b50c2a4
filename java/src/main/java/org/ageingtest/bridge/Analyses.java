package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import org.ageingtest.inference.Counts;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Precision;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.Screen;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.model.WeibullShape;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Interrupts;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.shape.HazardCurve;
import org.ageingtest.shape.Headline;
import org.ageingtest.shape.MeanResidualLife;
import org.ageingtest.shape.Scanner;
import org.ageingtest.shape.TotalTimeOnTest;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;

/** The operations on lifetimes. Each runs on every group, and answers with a list. */
record Analyses(Request request, Data data, Simulator simulator) {

  Reply test() {
    TestSpec test = request.specs().get(0);
    TestOptions options = request.options();
    return eachGroup(
        lifetimes ->
            Reply.of(
                ExponentialityTest.run(lifetimes, request.recording(), test, options, simulator)));
  }

  Reply screen() {
    List<TestSpec> tests = request.specs();
    OptionalInt asked = request.askedReplicates();
    Screen screen = new Screen(tests, request.direction(), asked, request.seed(), simulator);
    Scanner scanner =
        new Scanner(
            1 - Headline.ALPHA,
            asked.stream().map(count -> Math.max(199, count)).findFirst(),
            request.seed(),
            simulator);
    return eachPrepared(
        prepared -> {
          Screen.Result result = screen.run(prepared);
          return Reply.of(Json.merge(result, Headline.of(result, tests, prepared, scanner)));
        });
  }

  /** The scan, the hazard curve, and if asked, the Weibull shape. */
  Reply shape(boolean weibull) {
    double level = request.levels().get(0);
    Scanner scanner = new Scanner(level, request.askedReplicates(), request.seed(), simulator);
    return eachPrepared(
        prepared -> {
          Lifetimes recorded = prepared.recorded();
          // A Weibull law has no failures at 0, so there the step matters however fine it is.
          boolean corrected =
              prepared.curvesCorrected() || (prepared.rounding() != null && recorded.time(0) == 0);
          HazardCurve curve = HazardCurve.of(prepared, level);
          Map<String, Object> value = about(prepared, corrected);
          value.putAll(
              Map.of(
                  "stepped", curve.stepped(), "constant", curve.constant(), "thin", curve.thin()));
          scanner.run(prepared).ifPresent(scan -> value.put("scan", scan));
          double[] shapes = new double[0];
          if (weibull) {
            WeibullShape shape = WeibullShape.of(prepared.fit(corrected).data(), level);
            shapes = new double[] {shape.estimate(), shape.low(), shape.high()};
          }
          return Reply.of(value, curve.edges(), curve.hazard(), curve.low(), curve.high(), shapes);
        });
  }

  Reply totalTimeOnTest() {
    return eachPrepared(
        prepared -> {
          boolean corrected = prepared.curvesCorrected();
          TotalTimeOnTest curve =
              TotalTimeOnTest.of(prepared.ages(corrected), request.levels().get(0), simulator);
          Map<String, Object> value = about(prepared, corrected);
          value.put("band", curve.band());
          return Reply.of(value, curve.fraction(), curve.ttt());
        });
  }

  Reply meanResidualLife() {
    return eachPrepared(
        prepared -> {
          boolean corrected = prepared.curvesCorrected();
          MeanResidualLife curve = MeanResidualLife.of(prepared.ages(corrected));
          Map<String, Object> value = about(prepared, corrected);
          value.put("exponential", curve.exponential());
          return Reply.of(
              value,
              curve.time(),
              curve.mrl(),
              curve.atRisk(),
              curve.restricted(),
              curve.expected());
        });
  }

  private static Map<String, Object> about(Prepared prepared, boolean corrected) {
    return new HashMap<>(
        Map.of(
            "precision",
            Precision.of(prepared, corrected, null),
            "counts",
            Counts.of(prepared.recorded(), OptionalDouble.empty())));
  }

  private Reply eachPrepared(Function<Prepared, Reply> analysis) {
    return eachGroup(
        lifetimes -> analysis.apply(new Prepared(lifetimes, request.recording(), simulator)));
  }

  /**
   * Among groups, one whose data are too few or too coarse gives its reason, and the rest go on.
   */
  private Reply eachGroup(Function<Lifetimes, Reply> analysis) {
    List<Object> values = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    List<Integer> ends = request.ends();
    for (int g = 0; g < ends.size(); g++) {
      Interrupts.check();
      try {
        Reply reply =
            analysis.apply(
                data.lifetimes(g == 0 ? 0 : ends.get(g - 1), ends.get(g), g == ends.size() - 1));
        values.add(reply.value());
        columns.addAll(reply.columns());
      } catch (InputException e) {
        if (!request.grouped() || (e.kind() != Kind.TOO_FEW && e.kind() != Kind.COARSE)) {
          throw e;
        }
        values.add(Map.of("refused", e.getMessage()));
      }
    }
    return new Reply(values, columns);
  }
}
