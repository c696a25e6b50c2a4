package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ageingtest.design.CriticalValue;
import org.ageingtest.design.Design;
import org.ageingtest.design.Efficiency;
import org.ageingtest.design.ExpectedFailures;
import org.ageingtest.design.Power;
import org.ageingtest.design.SampleSize;
import org.ageingtest.design.Task;
import org.ageingtest.design.TrueDistribution;
import org.ageingtest.family.Family;
import org.ageingtest.inference.Alternative;
import org.ageingtest.nulls.Control;
import org.ageingtest.published.Form;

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
      implements Request<List<CriticalValue>> {
    @Override
    public List<CriticalValue> run(Context context) {
      return CriticalValue.table(
          tests.specs(),
          form,
          subjects(sizes),
          levels,
          censored,
          Request.whole("B", replicates),
          seed,
          context.dispatcher());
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
      List<TrueDistribution> truths = new ArrayList<>();
      for (Family family : names) {
        thetas.forEach(
            theta -> truths.add(new TrueDistribution(Optional.of(family), theta, scale)));
      }
      return truths;
    }
  }

  /** ageing_power(). */
  record Powers(Planned study, Form form, List<Double> sizes) implements Request<List<Power>> {
    @Override
    public List<Power> run(Context context) {
      return Power.table(
          study.tests().specs(),
          form,
          study.truths(),
          subjects(sizes),
          study.design(),
          context.dispatcher());
    }
  }

  /** ageing_sample_size(). */
  record Size(Planned study, double power) implements Request<Power> {
    @Override
    public Power run(Context context) {
      return SampleSize.find(
          power, study.tests().only(), study.truths().get(0), study.design(), context.dispatcher());
    }
  }

  /** What a design will see of each distribution. R's own is drawn in samples of this size. */
  record Failures(Planned study, double size) implements Request<List<ExpectedFailures>> {
    @Override
    public List<ExpectedFailures> run(Context context) {
      double age = study.tests().settings().getOrDefault("t0", 0.0);
      int n = Request.whole("n", size);
      return study.truths().stream()
          .map(truth -> ExpectedFailures.of(truth, age, n, study.design(), context.dispatcher()))
          .toList();
    }
  }

  /** ageing_efficiency(). */
  record Efficiencies(TestChoice tests, List<Family> families)
      implements Request<List<Efficiency>> {
    @Override
    public List<Efficiency> run(Context context) {
      return tests.specs().stream()
          .flatMap(test -> families.stream().map(family -> Efficiency.of(test.measure(), family)))
          .toList();
    }
  }

  /** One task that a table's job handed to R, with any samples that R drew for it. */
  record Piece(String task) implements Request<double[]> {
    @Override
    public double[] run(Context context) {
      Task opened = SerialisedTask.open(task);
      context.simulator().progress().begin("Simulating", opened.cost());
      return opened.run(context.simulator(), context.data().take("samples"));
    }
  }

  private static List<Integer> subjects(List<Double> sizes) {
    return sizes.stream().map(n -> Request.whole("n", n)).toList();
  }
}
