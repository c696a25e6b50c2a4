package org.ageingtest.bridge;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.Counts;
import org.ageingtest.inference.Diagnostics;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Method;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.Route;
import org.ageingtest.inference.Screen;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nonparametric.EndHazardRatio;
import org.ageingtest.nonparametric.HazardCurve;
import org.ageingtest.nonparametric.MeanResidualLife;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.published.Form;
import org.ageingtest.reliability.DefaultEstimates;
import org.ageingtest.reliability.HazardModels;
import org.ageingtest.reliability.HazardTrend;
import org.ageingtest.reliability.LifeRatios;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.Limits;
import org.ageingtest.shape.CommonShape;
import org.ageingtest.shape.Headline;
import org.ageingtest.shape.ShapeTest;
import org.ageingtest.shape.TotalTimeOnTest;
import org.ageingtest.shape.Verdict;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;

/** The requests that analyse lifetimes, and their replies. Each answers for every group. */
final class Analyses {
  private Analyses() {}

  /** ageing_test(). */
  record OneTest(
      Groups groups,
      TestSpec test,
      Form form,
      Alternative alternative,
      Method method,
      Route censoring,
      double replicates,
      long seed)
      implements Request {
    @Override
    public Object run(Context context) {
      TestOptions options =
          new TestOptions(alternative, method, censoring, (long) replicates, seed);
      return groups.each(
          context, (data, own) -> ExponentialityTest.run(data, test, form, options, own));
    }
  }

  /** ageing_screen(). */
  record Screening(
      Groups groups,
      List<TestSpec> tests,
      Alternative alternative,
      Optional<Double> replicates,
      long seed)
      implements Request {
    @Override
    public Object run(Context context) {
      Control control = control(replicates);
      Screen screen = Screen.of(tests, alternative, new Nulls(control, seed, context.simulator()));
      long second = replicates.isPresent() ? seed : ShapeTest.FIXED_SEED;
      ShapeTest shape =
          ShapeTest.of(
              1 - Headline.ALPHA, control.enoughFor(Headline.ALPHA), second, context.simulator());
      return groups.each(
          context,
          (data, own) -> {
            Screen.Result result = screen.on(own).run(new Prepared(data, own));
            Headline headline = Headline.of(result, alternative, data, shape.on(own));
            return new Screened(result.counts(), result.diagnostics(), result.tests(), headline);
          });
    }
  }

  /** One group's screen. */
  record Screened(Counts counts, Diagnostics diagnostics, Screen.Table tests, Headline headline) {}

  /** ageing_shape(), which has a seed if it has replicates. */
  record ShapeOfHazard(
      Groups groups, double level, Optional<Double> replicates, Optional<Long> seed)
      implements Request {
    @Override
    public Object run(Context context) {
      ShapeTest test =
          ShapeTest.of(
              level, control(replicates), seed.orElse(ShapeTest.FIXED_SEED), context.simulator());
      Queue<AcrossAssumptions<ParametricFit>> compared = new ConcurrentLinkedQueue<>();
      List<Groups.Answer<Shaped>> answers =
          groups.eachOfAny(context, (data, own) -> describe(data, test.on(own), compared));
      return new Shapes(answers, CommonShape.of(compared));
    }

    private Shaped describe(
        RecordedData data, ShapeTest test, Queue<AcrossAssumptions<ParametricFit>> compared) {
      Baselines baselines = new Baselines(data);
      Lazy<ShapeTest.Result> tested = new Lazy<>(() -> test.run(baselines));
      Lazy<HazardModels> fitted = new Lazy<>(() -> new HazardModels(data));
      Lazy<Optional<LifeRatios>> ratios = new Lazy<>(() -> askWeibull(fitted.get()));
      // The fits, and then these four, can run side by side, if the heap holds them all at once.
      Simulator threads = Groups.ifRoomForAll(data, test.simulator());
      threads.prepare(data.independentFits());
      threads.prepare(
          List.of(
              ratios,
              tested,
              () -> fitted.get().shape(Families.GOMPERTZ, level),
              () -> data.wholeLives() ? fitted.get().selectInAdvance() : Optional.empty()));
      ShapeTest.Result found = tested.get();
      Optional<Verdict> verdict = found.verdict();
      List<String> unsettled = verdict.map(Verdict::unsettled).orElse(List.of());
      Diagnostics read = Diagnostics.of(data, data.forReport(), unsettled, found.efficiency());
      Optional<EndHazardRatio> ends =
          verdict
              .filter(one -> one.basis() != Verdict.Basis.OVERLAPPING)
              .flatMap(
                  one ->
                      EndHazardRatio.of(
                          baselines.of(data.forCurves().get(0).withPreviousHazard())));
      HazardModels models = fitted.get();
      models.estimated(Families.WEIBULL).ifPresent(compared::add);
      HazardTrend trend = verdict.map(Verdict::trend).orElse(HazardTrend.CHANGING);
      DefaultEstimates figures =
          DefaultEstimates.of(models, baselines, trend, level, threads::prepare);
      return new Shaped(Counts.of(data), read, verdict, ends, figures, ratios.get());
    }

    /** All that does not wait for the verdict. The ratios of several groups are a request apart. */
    private Optional<LifeRatios> askWeibull(HazardModels models) {
      models.shape(Families.WEIBULL, level);
      models.goodnessOfFit(Families.WEIBULL);
      return groups.ends().size() == 1 && models.typicalUnit().covariates().length > 0
          ? LifeRatios.of(models, LifeRatios.Strata.NUISANCE, level)
          : Optional.empty();
    }
  }

  /** Each group's shape, and whether they have one in common. */
  record Shapes(List<Groups.Answer<Shaped>> groups, Optional<CommonShape> comparison) {}

  /** One group's shape. */
  record Shaped(
      Counts counts,
      Diagnostics diagnostics,
      Optional<Verdict> verdict,
      Optional<EndHazardRatio> ends,
      DefaultEstimates figures,
      Optional<LifeRatios> ratios) {}

  /** hazard_plot(). */
  record Hazard(Groups groups, double level) implements Request {
    @Override
    public Object run(Context context) {
      ShapeTest test =
          ShapeTest.of(level, control(Optional.empty()), ShapeTest.FIXED_SEED, context.simulator());
      return groups.each(context, (data, own) -> curve(data, test.on(own)));
    }

    private Curve curve(RecordedData data, ShapeTest test) {
      Baselines baselines = new Baselines(data);
      Optional<Verdict> verdict = test.run(baselines).verdict();
      return Curve.of(
          data, new Marked(HazardCurve.of(data, baselines.likeliest(), level), verdict));
    }
  }

  /** A hazard, with the claims that its plot marks. */
  record Marked(HazardCurve hazard, Optional<Verdict> verdict) {}

  /** ttt_plot(). */
  record Ttt(Groups groups, double level) implements Request {
    @Override
    public Object run(Context context) {
      ShapeTest.requireLevel(level);
      return groups.each(
          context, (data, own) -> Curve.of(data, TotalTimeOnTest.of(data, level, own)));
    }
  }

  /** mrl_plot(). */
  record Mrl(Groups groups) implements Request {
    @Override
    public Object run(Context context) {
      return groups.each(context, (data, own) -> Curve.of(data, MeanResidualLife.of(data)));
    }
  }

  /** One group's curve. */
  record Curve(Counts counts, Diagnostics diagnostics, Object curve) {
    static Curve of(RecordedData data, Object curve) {
      Diagnostics read = Diagnostics.of(data, data.forCurves(), List.of(), Optional.empty());
      return new Curve(Counts.of(data), read, curve);
    }
  }

  /** For a screen or a shape: the replicates that were given, or else the default. */
  private static Control control(Optional<Double> replicates) {
    replicates.ifPresent(count -> Limits.require("B", count, 1, Limits.SCREEN_REPLICATES));
    return replicates
        .map(count -> Control.inFull(count.longValue()))
        .orElse(Control.auto(Control.JOINT_REPLICATES));
  }
}
