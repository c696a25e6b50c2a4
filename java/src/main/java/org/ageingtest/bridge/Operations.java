package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ageingtest.design.CriticalValue;
import org.ageingtest.design.Dispatcher;
import org.ageingtest.design.Efficiency;
import org.ageingtest.design.Power;
import org.ageingtest.design.SampleSize;
import org.ageingtest.design.Task;
import org.ageingtest.family.Family;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Screen;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;
import org.ageingtest.shape.MeanResidualLife;
import org.ageingtest.shape.TotalTimeOnTest;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/** Turns a request into one call of the engine. */
record Operations(Request request, double[][] data, Simulator simulator, Dispatcher dispatcher) {
  Reply run() {
    return switch (request.operation()) {
      case "registry" -> Reply.of(registry());
      case "test" -> test();
      case "screen" -> screen();
      case "critical" ->
          Reply.of(
              CriticalValue.table(
                  request.specs(),
                  request.subjects(),
                  request.levels(),
                  request.censored(),
                  Request.whole("B", request.replicates()),
                  request.seed(),
                  dispatcher));
      case "power" ->
          Reply.of(
              Power.table(
                  request.specs(),
                  request.truths(),
                  request.subjects(),
                  request.design(),
                  dispatcher));
      case "sample_size" ->
          Reply.of(
              SampleSize.find(
                  request.power(),
                  request.specs().get(0),
                  request.truths().get(0),
                  request.design(),
                  dispatcher));
      case "efficiency" -> Reply.of(efficiencies());
      case "ttt" -> totalTimeOnTest();
      case "mrl" -> meanResidualLife();
      case "task" -> task();
      default -> throw new IllegalArgumentException(request.operation());
    };
  }

  private static Map<String, Object> registry() {
    Map<String, Object> tests = new LinkedHashMap<>();
    for (AgeingTest test : AgeingTest.values()) {
      tests.put(
          test.id(),
          Map.of(
              "label",
              test.label(),
              "words",
              test.words(),
              "dual_label",
              test.dualLabel(),
              "dual_words",
              test.dualWords(),
              "settings",
              TestSpec.of(test).settings()));
    }
    return Map.of(
        "tests",
        tests,
        "families",
        Arrays.stream(Family.values()).map(Family::id).toList(),
        "rows",
        Lifetimes.MOST_ROWS);
  }

  private Reply test() {
    TestSpec test = request.specs().get(0);
    TestOptions options = request.options();
    return Reply.of(ExponentialityTest.run(lifetimes(), test, options, simulator));
  }

  private Reply screen() {
    List<TestSpec> tests = request.specs();
    Lifetimes lifetimes = lifetimes();
    int replicates =
        request.replicates() == null
            ? Screen.defaultReplicates(Spacings.count(lifetimes.cohort()))
            : Request.whole("B", request.replicates());
    return Reply.of(
        Screen.run(lifetimes, tests, request.direction(), replicates, request.seed(), simulator));
  }

  private List<Efficiency> efficiencies() {
    List<Efficiency> rows = new ArrayList<>();
    for (TestSpec test : request.specs()) {
      for (String family : request.families()) {
        rows.add(Efficiency.of(test.measure(), Json.constant(Family.class, family)));
      }
    }
    return rows;
  }

  private Reply totalTimeOnTest() {
    TotalTimeOnTest curve = TotalTimeOnTest.of(lifetimes(), request.levels().get(0), simulator);
    return Reply.of(Map.of("band", curve.band()), curve.fraction(), curve.ttt());
  }

  private Reply meanResidualLife() {
    MeanResidualLife curve = MeanResidualLife.of(lifetimes());
    return Reply.of(
        Map.of("exponential", curve.exponential()), curve.time(), curve.mrl(), curve.atRisk());
  }

  private Reply task() {
    Task task = Parcel.open(request.task());
    simulator.progress().begin("Simulating", task.cost());
    return Reply.of(Map.of(), task.run(simulator, take(0)));
  }

  private Lifetimes lifetimes() {
    if (request.layout() == 1) {
      return Lifetimes.complete(take(0));
    }
    boolean[] failed = failed(take(1));
    return request.layout() == 2
        ? Lifetimes.censored(take(0), failed)
        : Lifetimes.intervals(take(2), take(0), failed);
  }

  private static boolean[] failed(double[] status) {
    boolean[] failed = new boolean[status.length];
    for (int i = 0; i < status.length; i++) {
      failed[i] = status[i] == 1;
    }
    return failed;
  }

  private double[] take(int index) {
    double[] values = data[index];
    data[index] = null;
    return values.length == request.rows() ? values : Arrays.copyOf(values, request.rows());
  }
}
