package org.ageingtest.bridge;

import java.util.List;
import java.util.Optional;
import org.ageingtest.design.CriticalValue;
import org.ageingtest.design.Design;
import org.ageingtest.design.Dispatcher;
import org.ageingtest.design.Efficiency;
import org.ageingtest.design.ExpectedFailures;
import org.ageingtest.design.PowerStudy;
import org.ageingtest.design.SampleSize;
import org.ageingtest.design.Task;
import org.ageingtest.design.TrueDistribution;
import org.ageingtest.distribution.Family;
import org.ageingtest.inference.Alternative;
import org.ageingtest.nulls.Control;
import org.ageingtest.published.Form;
import org.ageingtest.statistic.TestSpec;

/** The requests that plan a study. */
final class Tables {
  private Tables() {}

  /** ageing_critical(). */
  record Critical(
      TestChoice tests,
      Form form,
      List<Double> sizes,
      List<Double> levels,
      double censored,
      double replicates,
      long seed)
      implements Request {
    @Override
    public Object run(Context context) {
      int count = Request.whole("B", replicates);
      Dispatcher on = context.dispatcher();
      return CriticalValue.table(
          tests.specs(), form, subjects(sizes), levels, censored, count, seed, on);
    }
  }

  /**
   * What the requests about one design share.
   *
   * @param families empty for the distribution that R draws from
   * @param replicatesGiven whether the user chose them, so that no budget cuts the studies
   */
  record Planned(
      TestChoice tests,
      Optional<Families> families,
      double alpha,
      Alternative alternative,
      double censored,
      double followUp,
      double replicates,
      boolean replicatesGiven,
      long seed) {
    Design design() {
      double budget = replicatesGiven ? Double.POSITIVE_INFINITY : Control.BUDGET;
      return new Design(
          alpha, alternative, censored, followUp, Request.whole("B", replicates), seed, budget);
    }

    List<TrueDistribution> truths() {
      return families.map(Families::crossed).orElse(List.of(TrueDistribution.SUPPLIED));
    }
  }

  /** Every one of some families, at every theta. */
  record Families(List<Family> names, List<Double> thetas, double scale) {
    List<TrueDistribution> crossed() {
      return names.stream()
          .map(Optional::of)
          .flatMap(name -> thetas.stream().map(theta -> new TrueDistribution(name, theta, scale)))
          .toList();
    }
  }

  /** ageing_power(). */
  record Powers(Planned study, Form form, List<Double> sizes) implements Request {
    @Override
    public Object run(Context context) {
      List<TestSpec> tests = study.tests().specs();
      List<Integer> n = subjects(sizes);
      return PowerStudy.of(
              tests, form, study.truths(), n.get(0), study.design(), context.dispatcher())
          .table(n);
    }
  }

  /** ageing_sample_size(). */
  record Size(Planned study, double power) implements Request {
    @Override
    public Object run(Context context) {
      return SampleSize.find(
          power,
          study.tests().specs(),
          study.truths().get(0),
          study.design(),
          context.dispatcher());
    }
  }

  /** What a design will see of each distribution. R's own is drawn in samples of this size. */
  record Failures(Planned study, double size) implements Request {
    @Override
    public Object run(Context context) {
      double age = study.tests().settings().getOrDefault("t0", 0.0);
      int n = Request.whole("n", size);
      return study.truths().stream()
          .map(truth -> ExpectedFailures.of(truth, age, n, study.design(), context.dispatcher()))
          .toList();
    }
  }

  /** ageing_efficiency(). */
  record Efficiencies(TestChoice tests, List<Family> families) implements Request {
    @Override
    public Object run(Context context) {
      return tests.specs().stream()
          .flatMap(test -> families.stream().map(family -> Efficiency.of(test.statistic(), family)))
          .toList();
    }
  }

  /** One task that a table's job handed to R, with any samples that R drew for it. */
  record Piece(String task) implements Request {
    @Override
    public Object run(Context context) {
      Task opened = SerialisedTask.open(task);
      context.simulator().progress().begin("Simulating", opened.cost());
      return opened.run(context.simulator(), context.data().take("samples"));
    }
  }

  private static List<Integer> subjects(List<Double> sizes) {
    return sizes.stream().map(n -> Request.whole("n", n)).toList();
  }
}
