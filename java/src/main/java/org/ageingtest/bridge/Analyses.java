package org.ageingtest.bridge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.Counts;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Method;
import org.ageingtest.inference.Precision;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.Route;
import org.ageingtest.inference.Screen;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.inference.TestResult;
import org.ageingtest.nulls.Control;
import org.ageingtest.published.Form;
import org.ageingtest.record.Reading;
import org.ageingtest.sample.Limits;
import org.ageingtest.shape.Baselines;
import org.ageingtest.shape.CommonShape;
import org.ageingtest.shape.Description;
import org.ageingtest.shape.HazardCurve;
import org.ageingtest.shape.HazardModels;
import org.ageingtest.shape.Headline;
import org.ageingtest.shape.MeanResidualLife;
import org.ageingtest.shape.ShapeTest;
import org.ageingtest.shape.TotalTimeOnTest;
import org.ageingtest.shape.Verdict;
import org.ageingtest.statistic.TestSpec;

/** The requests that analyse lifetimes, and their replies. Each answers for every group. */
final class Analyses {
  private static final long FIXED_SEED = 0;

  private Analyses() {}

  /** ageing_test(). */
  record OneTest(
      Groups groups,
      TestChoice tests,
      Form form,
      Alternative alternative,
      Method method,
      Route censoring,
      double replicates,
      long seed)
      implements Request<List<Groups.Answer<TestResult>>> {
    @Override
    public List<Groups.Answer<TestResult>> run(Context context) {
      TestSpec test = tests.only();
      TestOptions options =
          new TestOptions(alternative, method, censoring, (long) replicates, seed);
      return groups.each(
          context,
          group -> ExponentialityTest.run(group.data(), test, form, options, group.simulator()));
    }
  }

  /** ageing_screen(). */
  record Screening(
      Groups groups,
      TestChoice tests,
      Alternative alternative,
      Optional<Double> replicates,
      long seed)
      implements Request<List<Groups.Answer<Screened>>> {
    @Override
    public List<Groups.Answer<Screened>> run(Context context) {
      List<TestSpec> specs = tests.specs();
      Control control = control(replicates);
      Screen screen = new Screen(specs, alternative, control, seed, context.simulator());
      ShapeTest shape =
          new ShapeTest(
              1 - Headline.ALPHA,
              control.enoughFor(Headline.ALPHA),
              verdictSeed(replicates, seed),
              context.simulator());
      return groups.each(
          context,
          group -> {
            Screen.Result result =
                screen.forGroup(group.number(), group.simulator()).run(group.data());
            Headline headline =
                Headline.of(
                    result,
                    alternative,
                    group.data(),
                    shape.forGroup(group.number(), group.simulator()));
            return new Screened(result.counts(), result.precision(), result.tests(), headline);
          });
    }
  }

  /** One group's screen. */
  record Screened(Counts counts, Precision precision, Screen.Table tests, Headline headline) {}

  /** ageing_shape(). */
  record ShapeOfHazard(Groups groups, double level, Optional<Double> replicates, long seed)
      implements Request<Shapes> {
    @Override
    public Shapes run(Context context) {
      ShapeTest test =
          new ShapeTest(
              level, control(replicates), verdictSeed(replicates, seed), context.simulator());
      Map<Integer, CommonShape.Group> compared = new ConcurrentSkipListMap<>();
      List<Groups.Answer<Shaped>> answers =
          groups.each(
              context,
              group -> {
                Prepared data = group.data();
                Baselines baselines = new Baselines(data);
                ShapeTest.Result found =
                    test.forGroup(group.number(), group.simulator()).run(baselines);
                HazardModels models = new HazardModels(data);
                List<String> unsettled = found.verdict().map(Verdict::unsettled).orElse(List.of());
                Shaped shaped =
                    new Shaped(
                        countsOf(data),
                        Precision.of(
                            data, data.readingsForWeibull(), unsettled, found.efficiency()),
                        found.verdict(),
                        Description.of(baselines, found.verdict(), models, level));
                models.comparable().ifPresent(one -> compared.put(group.number(), one));
                return shaped;
              });
      return new Shapes(answers, CommonShape.of(List.copyOf(compared.values())));
    }
  }

  /** Each group's shape, and whether they have one in common. */
  record Shapes(List<Groups.Answer<Shaped>> groups, Optional<CommonShape> comparison) {}

  /** One group's shape. */
  record Shaped(
      Counts counts, Precision precision, Optional<Verdict> verdict, Description figures) {}

  /** hazard_plot(). */
  record Hazard(Groups groups, double level)
      implements Request<List<Groups.Answer<Curve<Marked>>>> {
    @Override
    public List<Groups.Answer<Curve<Marked>>> run(Context context) {
      ShapeTest test =
          new ShapeTest(level, control(Optional.empty()), FIXED_SEED, context.simulator());
      return groups.each(
          context,
          group -> {
            Baselines baselines = new Baselines(group.data());
            Optional<Verdict> verdict =
                test.forGroup(group.number(), group.simulator()).run(baselines).verdict();
            return Curve.of(
                group.data(),
                reading ->
                    new Marked(HazardCurve.of(group.data(), baselines.shown(), level), verdict));
          });
    }
  }

  /** A hazard, with the claims that its plot marks. */
  record Marked(HazardCurve hazard, Optional<Verdict> verdict) {}

  /** ttt_plot(). */
  record Ttt(Groups groups, double level)
      implements Request<List<Groups.Answer<Curve<TotalTimeOnTest>>>> {
    @Override
    public List<Groups.Answer<Curve<TotalTimeOnTest>>> run(Context context) {
      ShapeTest.requireLevel(level);
      return groups.each(
          context,
          group ->
              Curve.of(
                  group.data(),
                  reading -> TotalTimeOnTest.of(group.data(), reading, level, group.simulator())));
    }
  }

  /** mrl_plot(). */
  record Mrl(Groups groups) implements Request<List<Groups.Answer<Curve<MeanResidualLife>>>> {
    @Override
    public List<Groups.Answer<Curve<MeanResidualLife>>> run(Context context) {
      return groups.each(
          context,
          observed -> observed.requireLifetimes("A mean residual life"),
          group -> Curve.of(group.data(), reading -> MeanResidualLife.of(group.data(), reading)));
    }
  }

  /** One group's curve. */
  record Curve<T>(Counts counts, Precision precision, T curve) {
    static <T> Curve<T> of(Prepared data, Function<Reading, T> curve) {
      List<Reading> readings = data.readingsForCurves();
      return new Curve<>(
          countsOf(data),
          Precision.of(data, readings, List.of(), Optional.empty()),
          curve.apply(readings.get(0)));
    }
  }

  private static Counts countsOf(Prepared data) {
    return Counts.of(data, OptionalDouble.empty());
  }

  /** By default the shape, the screen and the plot draw the same replicates, and so agree. */
  private static long verdictSeed(Optional<Double> replicates, long seed) {
    return replicates.isPresent() ? seed : FIXED_SEED;
  }

  /** For a screen or a shape: the replicates that were given, or else the default. */
  private static Control control(Optional<Double> replicates) {
    replicates.ifPresent(count -> Limits.require("B", count, 1, Limits.SCREEN_REPLICATES));
    return replicates
        .map(count -> Control.inFull(count.longValue()))
        .orElse(Control.auto(Control.JOINT_REPLICATES));
  }
}
