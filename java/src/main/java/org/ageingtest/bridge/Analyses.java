package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.Screen;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Interrupts;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.shape.MeanResidualLife;
import org.ageingtest.shape.TotalTimeOnTest;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;

/** The operations on lifetimes. Each runs on every group, and answers with a list. */
record Analyses(Request request, Data data, Simulator simulator) {
  Reply test() {
    TestSpec test = request.specs().get(0);
    TestOptions options = request.options();
    return eachGroup(
        lifetimes -> Reply.of(ExponentialityTest.run(lifetimes, test, options, simulator)));
  }

  Reply screen() {
    Screen screen =
        new Screen(
            request.specs(),
            request.direction(),
            request.askedReplicates(),
            request.seed(),
            simulator);
    return eachGroup(lifetimes -> Reply.of(screen.run(new Prepared(lifetimes))));
  }

  Reply totalTimeOnTest() {
    return eachGroup(
        lifetimes -> {
          TotalTimeOnTest curve =
              TotalTimeOnTest.of(
                  new Prepared(lifetimes).ages(), request.levels().get(0), simulator);
          return Reply.of(Map.of("band", curve.band()), curve.fraction(), curve.ttt());
        });
  }

  Reply meanResidualLife() {
    return eachGroup(
        lifetimes -> {
          MeanResidualLife curve = MeanResidualLife.of(new Prepared(lifetimes).ages());
          return Reply.of(
              Map.of("exponential", curve.exponential()),
              curve.time(),
              curve.mrl(),
              curve.atRisk());
        });
  }

  /** Among groups, one whose data are too few gives its reason, and the rest go on. */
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
        if (!request.grouped() || e.kind() != Kind.TOO_FEW) {
          throw e;
        }
        values.add(Map.of("refused", e.getMessage()));
      }
    }
    return new Reply(values, columns);
  }
}
