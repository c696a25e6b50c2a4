package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ageingtest.design.CriticalValue;
import org.ageingtest.design.Dispatcher;
import org.ageingtest.design.Efficiency;
import org.ageingtest.design.Outlook;
import org.ageingtest.design.Power;
import org.ageingtest.design.SampleSize;
import org.ageingtest.design.Task;
import org.ageingtest.family.Family;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/** Turns a request into one call of the engine. */
record Operations(Request request, Data data, Simulator simulator, Dispatcher dispatcher) {
  Reply run() {
    Analyses analyses = new Analyses(request, data, simulator);
    return switch (request.operation()) {
      case "registry" -> Reply.of(registry());
      case "test" -> analyses.test();
      case "screen" -> analyses.screen();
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
      case "outlook" -> Reply.of(outlooks());
      case "efficiency" -> Reply.of(efficiencies());
      case "shape" -> analyses.shape(true);
      case "hazard" -> analyses.shape(false);
      case "ttt" -> analyses.totalTimeOnTest();
      case "mrl" -> analyses.meanResidualLife();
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
              test.namesClass() ? test.dualLabel() : "",
              "dual_words",
              test.dualWords(),
              "settings",
              TestSpec.of(test).settings(),
              "screened",
              test.namesClass(),
              "omnibus",
              TestSpec.of(test).omnibus()));
    }
    return Map.of(
        "tests",
        tests,
        "families",
        Arrays.stream(Family.values()).map(Family::id).toList(),
        "rows",
        Lifetimes.MOST_ROWS);
  }

  private List<Outlook> outlooks() {
    double age = request.settings().getOrDefault("t0", 0.0);
    return request.truths().stream()
        .map(
            truth ->
                Outlook.of(truth, age, request.subjects().get(0), request.design(), dispatcher))
        .toList();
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

  private Reply task() {
    Task task = Parcel.open(request.task());
    simulator.progress().begin("Simulating", task.cost());
    return Reply.of(Map.of(), task.run(simulator, data.take("samples")));
  }
}
