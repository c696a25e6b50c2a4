package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.TestResult;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.nonparametric.Baseline;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.Quantile;
import org.ageingtest.nulls.Refitting;
import org.ageingtest.nulls.Stopping;
import org.ageingtest.rounding.AcrossAssumptions;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.ageingtest.sample.Schedule;
import org.ageingtest.shape.JoinedNull.PValues;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/**
 * Gives each group of a call its {@link Verdict}.
 *
 * @param alpha the chance of any false claim
 */
public record ShapeTest(double alpha, Nulls nulls, Simulator simulator) {
  /** By default the shape, the screen and the plot draw the same replicates, and so agree. */
  public static final long FIXED_SEED = 0;

  private static final TestSpec TREND = TestSpec.of(AgeingTest.NBUE);

  /**
   * What can be said of one group.
   *
   * @param verdict empty if the record is too coarse, or too scant, for any
   * @param efficiency that of the trend, if it was tested on imputed times
   */
  public record Result(Optional<Verdict> verdict, Optional<Double> efficiency) {}

  /** What one reading shows: its p-values, and the stretches that it claims. */
  private record Shown(PValues p, List<Change> changes) {}

  /** The null distribution so far, and each reading's p-values. */
  private record Look(JoinedNull distribution, List<PValues> each, PValues weakest) {}

  public static ShapeTest of(double level, Control control, long seed, Simulator simulator) {
    // So that a p-value of 0.1 is significant at a level of 0.9, whose complement rounds down.
    double alpha = 1 - requireLevel(level) + 1e-12;
    Quantile.beyond(alpha, (int) control.replicates());
    // The seed is its own, so that a screen's tests and its headline share no samples.
    long own = Replicates.seedFor(seed, -1, 0);
    return new ShapeTest(alpha, new Nulls(control.reaching(1 - level), own, simulator), simulator);
  }

  /** The test of one group of a call, as in {@link Nulls#on}. */
  public ShapeTest on(Simulator own) {
    return new ShapeTest(alpha, nulls.on(own), own);
  }

  /** Refuses a confidence that claims, and bands, cannot have. */
  public static double requireLevel(double level) {
    Limits.require("level", level, 0.5, 0.999);
    return level;
  }

  public Result run(Baselines baselines) {
    RecordedData data = baselines.data();
    if (data.tooFewFailures()) {
      return new Result(Optional.empty(), Optional.empty());
    }
    List<RoundingAssumption> readings = data.forShape();
    if (Schedule.of(readings.get(0).lifetimes()).isEmpty()) {
      return trendAlone(data);
    }
    AcrossAssumptions<JoinedNull.Seen> seen =
        AcrossAssumptions.of(
            readings, one -> JoinedNull.Seen.of(Batch.untied(baselines.of(one).onTest())));
    boolean average = seen.answered().noneMatch(reading -> baselines.of(reading).proportional());
    NullHypothesis hypothesis = hypothesis(baselines, readings.get(0));
    Supplier<Look> soFar =
        () -> {
          JoinedNull joined = new JoinedNull(hypothesis, nulls);
          List<PValues> each = seen.map(joined::pValues).orElse(PValues.NOTHING);
          return new Look(joined, each, each.stream().reduce(PValues::weaker).orElseThrow());
        };
    Look look =
        nulls.untilClear(Stopping.verdict(alpha), 1, soFar, one -> List.of(one.weakest.least()));
    List<Shown> shown = new ArrayList<>();
    for (RoundingAssumption reading : readings) {
      shown.add(shown(baselines, reading, look.each.get(shown.size()), look.distribution));
    }
    List<Change> common = Change.common(shown.stream().map(Shown::changes).toList());
    Shown all = shown.size() == 1 ? shown.get(0) : new Shown(look.weakest, common);
    List<Change> claims = claims(data, all);
    List<String> unsettled =
        shown.stream().anyMatch(own -> claims(data, own).size() > claims.size())
            ? seen.decidingArguments(k -> Shape.of(claims(data, shown.get(k))))
            : List.of();
    Optional<Double> after =
        all.changes.stream().filter(claims::contains).map(Change::lasts).max(Double::compare);
    NullPlan plan = look.distribution.plan();
    Verdict.Basis basis = average ? Verdict.Basis.DISPROPORTIONAL : Verdict.Basis.JOINED;
    List<Integer> drifting = average ? baselines.of(readings.get(0)).drifting() : List.of();
    boolean overall =
        claims.size() == 1
            && (all.changes.isEmpty()
                || (claims.get(0).rises() ? all.p.rising() : all.p.falling()) <= alpha);
    Verdict verdict =
        new Verdict(
            Shape.of(claims),
            all.p.least(),
            plan,
            basis,
            claims,
            overall,
            after,
            unsettled,
            drifting);
    return new Result(Optional.of(verdict), Optional.empty());
  }

  /** Constant hazards for a reading, which allow for the fitting of any weights. */
  static NullHypothesis hypothesis(Baselines baselines, RoundingAssumption reading) {
    ExponentialRegression fit = reading.constant();
    Refitting.Model model = fit.data().adjusted() ? Refitting.Model.COX : Refitting.Model.RESIDUALS;
    Baseline baseline = baselines.of(reading);
    NullHypothesis refitted =
        NullHypothesis.of(
            new Refitting(fit, model), baseline.onTest(), baselines.data().afterFailure());
    return baseline.errors().map(refitted::with).orElse(refitted);
  }

  /**
   * If anything is significant: the stretches, and over the whole range any significant direction
   * that has none.
   */
  private List<Change> claims(RecordedData data, Shown shown) {
    if (shown.p.least() > alpha) {
      return List.of();
    }
    Lifetimes read = data.forCurves().get(0).lifetimes();
    List<Change> claims = new ArrayList<>(shown.changes);
    if (claims.isEmpty()) {
      // Nothing orders two changes that are both over the whole range, so the clearer is kept.
      return List.of(Change.throughout(shown.p.rise() <= shown.p.fall(), read));
    }
    boolean rises = !claims.get(0).rises();
    if (claims.size() == 1 && (rises ? shown.p.rise() : shown.p.fall()) <= alpha) {
      claims.add(Change.throughout(rises, read));
    }
    return Change.inOrder(claims);
  }

  private Shown shown(
      Baselines baselines, RoundingAssumption reading, PValues p, JoinedNull distribution) {
    if (p.least() > alpha) {
      return new Shown(p, List.of());
    }
    Baseline baseline = baselines.of(reading);
    // A grid too fine to matter is not shown.
    boolean fine = !baselines.data().forCurves().contains(baselines.data().forShape().get(0));
    List<Change> runs = Change.of(distribution.claims(Batch.untied(baseline.onTest()), alpha));
    return new Shown(
        p, runs.stream().map(run -> run.inAges(fine ? baselines.likeliest() : baseline)).toList());
  }

  /** NBUE's own test, on imputed times. */
  private Result trendAlone(RecordedData data) {
    TestResult found;
    try {
      found =
          ExponentialityTest.run(
              new Prepared(data, simulator), TREND, Alternative.TWO_SIDED, nulls);
    } catch (InputException refused) {
      if (refused.kind() != Kind.COARSE) {
        throw refused;
      }
      return new Result(Optional.empty(), Optional.empty());
    }
    double p = found.p().value();
    PValues sides = found.p().ageing() ? new PValues(p, 1, p, 1) : new PValues(1, p, 1, p);
    List<Change> claims = claims(data, new Shown(sides, List.of()));
    List<String> unsettled = found.diagnostics().unsettled();
    Verdict verdict =
        new Verdict(
            Shape.of(claims),
            p,
            found.p().plan(),
            Verdict.Basis.OVERLAPPING,
            claims,
            !claims.isEmpty(),
            Optional.empty(),
            unsettled,
            List.of());
    return new Result(Optional.of(verdict), found.diagnostics().efficiency());
  }
}
