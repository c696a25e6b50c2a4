package org.ageingtest.rounding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.distribution.Draws;
import org.ageingtest.model.cox.NoSurvivorRule;
import org.ageingtest.model.cox.PiecewiseHazard;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.model.family.Families;
import org.ageingtest.model.family.LifeDistribution;
import org.ageingtest.model.family.SurvivalFamily;
import org.ageingtest.model.parametric.KnownShapeFit;
import org.ageingtest.model.parametric.ModelFrame;
import org.ageingtest.model.parametric.ParametricFit;
import org.ageingtest.model.parametric.ParametricModels;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Columns;
import org.ageingtest.sample.FollowUpSink;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Schedule;

/**
 * One way to turn recorded times into exact times or intervals, with the lifetimes that result.
 * Times that were not rounded have just one.
 *
 * <p>Two kinds of assumption depend on a fit: the intervals of differences of dates, and the
 * observed fraction of the last interval. So the fits to these lifetimes are kept here, where all
 * their users can share them. Each is made when it is first asked for.
 */
public final class RoundingAssumption {
  /**
   * The intervals of differences of dates depend on the lifetime distribution. They are computed
   * this many times from the Weibull fit to the previous ones, which is part of their definition.
   * The dependence is weak, so further rounds would move them very little.
   */
  private static final int DATE_REFINEMENTS = 2;

  private final Choices choices;
  private final double standIns;
  private final IntervalMaker maker;
  private final Lazy<Lifetimes> lifetimes;
  private final Lazy<ExponentialRegression> constant;
  private final Lazy<ModelFrame> frame = new Lazy<>(this::makeFrame);
  private final Lazy<ParametricModels> models = new Lazy<>(this::makeModels);
  private final Lazy<KnownShapeFit> exponential =
      new Lazy<>(() -> new KnownShapeFit(frame(), Families.EXPONENTIAL));
  private final Lazy<RoundingAssumption> withPreviousHazard = new Lazy<>(this::makePreviousHazard);
  private final Map<Double, RoundingAssumption> byObservedFraction = new ConcurrentHashMap<>();

  /** Makes the lifetimes of an assumption. */
  interface IntervalMaker {
    /** Takes the fitted distribution, if there is one yet. Only differences of dates use it. */
    Lifetimes lifetimes(Optional<LifeDistribution> fitted);
  }

  /**
   * What is assumed about each thing that the data leave open.
   *
   * @param observedFraction the fraction of their last interval for which survivors were observed;
   *     empty if that is left to each fit, or is not in question
   */
  public record Choices(
      Optional<Rounding> rounding,
      EmptyIntervals emptyIntervals,
      Optional<Double> observedFraction,
      NoSurvivorRule noSurvivorRule) {
    Choices(Optional<Rounding> rounding, EmptyIntervals emptyIntervals) {
      this(rounding, emptyIntervals, Optional.empty(), NoSurvivorRule.CONSTANT_HAZARD);
    }

    /** Returns the names of the R arguments that would decide between these choices and others. */
    List<String> decidingArguments(Choices other) {
      List<String> arguments = new ArrayList<>();
      if (!rounding.equals(other.rounding)) {
        arguments.add(rounding.orElseThrow().step() > 0 ? "rounding" : "resolution");
      }
      if (emptyIntervals != other.emptyIntervals) {
        arguments.add("resolution");
      }
      return arguments.isEmpty() && noSurvivorRule == other.noSurvivorRule
          ? List.of("withdrawn")
          : arguments;
    }
  }

  /** What is assumed of intervals without failures that come before one with many. */
  public enum EmptyIntervals {
    /** Nothing failed in them. */
    NO_FAILURES,
    /** Nobody looked, as at a weekend, so they are part of the next interval. */
    NOT_INSPECTED
  }

  /**
   * Makes an assumption.
   *
   * @param standIns as in the {@link Dataset}
   */
  RoundingAssumption(Choices choices, double standIns, IntervalMaker maker) {
    this.choices = choices;
    this.standIns = standIns;
    this.maker = maker;
    lifetimes = new Lazy<>(() -> maker.lifetimes(Optional.empty()));
    constant =
        new Lazy<>(() -> new ExponentialRegression(RecordedData.requireTwoAges(lifetimes())));
  }

  /** Makes an assumption with other choices, which leave the lifetimes as they are. */
  private RoundingAssumption(Choices choices, RoundingAssumption sameLifetimes) {
    this.choices = choices;
    standIns = sameLifetimes.standIns;
    maker = fitted -> sameLifetimes.lifetimes();
    lifetimes = sameLifetimes.lifetimes;
    constant = sameLifetimes.constant;
  }

  public Choices choices() {
    return choices;
  }

  public Lifetimes lifetimes() {
    return lifetimes.get();
  }

  /**
   * Returns the exponential regression that the tests use.
   *
   * @throws InputException if the data are too few or too coarse for any analysis
   */
  public ExponentialRegression constant() {
    return constant.get();
  }

  /** Returns the lifetimes, prepared for the general likelihood. */
  public ModelFrame frame() {
    return frame.get();
  }

  /** Returns the exponential fit by the general likelihood, which estimates any withdrawals too. */
  public KnownShapeFit exponential() {
    return exponential.get();
  }

  /**
   * Returns the fit of a family. All families are fitted to the same intervals.
   *
   * @throws InputException if there are fewer than three failures
   */
  public ParametricFit fit(SurvivalFamily family) {
    return models.get().fit(family);
  }

  /**
   * Returns the fits of all the families.
   *
   * @throws InputException if there are fewer than three failures
   */
  public ParametricModels models() {
    return models.get();
  }

  /** Returns whether the observed fraction of the last interval is left to each fit. */
  public boolean estimatesObservedFraction() {
    return lifetimes().units(lifetimes()::withdrawn) > 0;
  }

  /**
   * Returns this assumption with {@link NoSurvivorRule#PREVIOUS_HAZARD}, if that changes anything.
   */
  public RoundingAssumption withPreviousHazard() {
    return withPreviousHazard.get();
  }

  /**
   * Returns exact ages. Failures that share an inspection interval are placed evenly over it, and
   * those whose intervals overlap are imputed.
   */
  public Columns exactTimes() {
    Lifetimes data = lifetimes();
    if (!data.intervalCensored()) {
      return data;
    }
    Rows out = new Rows(0);
    Optional<Schedule> inspections = Schedule.of(data);
    if (inspections.isPresent()) {
      double[] hazards =
          PiecewiseHazard.ofInspectionIntervals(
              data, constant(), data.covariates().ones(), choices.noSurvivorRule);
      // Units that leave inside an interval would make an even spread of its failures seem to rise.
      Lifetimes even = data.adjusted() ? data : InspectionIntervals.censoredAtEdges(data);
      int[] order =
          data.adjusted() ? constant().rowOrder() : IntStream.range(0, even.rows()).toArray();
      EvenPlacement.place(even, inspections.get(), hazards, order, out);
    } else {
      FollowUpSink unscaled =
          (pattern, entry, time, survivors) ->
              out.add(pattern, entry / data.scale(), time / data.scale(), survivors);
      Draws draws = new Draws(0);
      new Imputation(constant(), 0).imputer(draws.normals(), draws::exponential, unscaled).run();
    }
    return out;
  }

  /** Returns the {@link #exactTimes}, rescaled to a unit with the mean linear predictor. */
  public Cohort typicalAges() {
    return exactTimes().cohort(constant().relativeRates());
  }

  /**
   * Returns this assumption with the observed fraction fixed, as a test needs it. There is one for
   * each distinct estimate of the fraction, under the Weibull, exponential and Gompertz models.
   */
  List<RoundingAssumption> withEachEstimatedFraction() {
    // What cannot be fitted at all is refused before the costlier fits.
    constant();
    if (!estimatesObservedFraction()) {
      return List.of(this);
    }
    return DoubleStream.of(
            fit(Families.WEIBULL).observedFraction(),
            exponential().observedFraction(),
            fit(Families.GOMPERTZ).observedFraction())
        .distinct()
        .mapToObj(this::withObservedFraction)
        .toList();
  }

  /**
   * Returns this assumption with survivors observed for a given fraction of their last interval.
   */
  RoundingAssumption withObservedFraction(double fraction) {
    Choices fixed =
        new Choices(
            choices.rounding,
            choices.emptyIntervals,
            Optional.of(fraction),
            choices.noSurvivorRule);
    IntervalMaker censored =
        fitted -> {
          Lifetimes open = fitted.isEmpty() ? lifetimes() : maker.lifetimes(fitted);
          return InspectionIntervals.censoredAtEdges(
              InspectionIntervals.observedFor(open, fraction));
        };
    return byObservedFraction.computeIfAbsent(
        fraction, key -> new RoundingAssumption(fixed, standIns, censored));
  }

  private ModelFrame makeFrame() {
    return InputException.unlessDataRefused(this::constant)
        .filter(fit -> !estimatesObservedFraction())
        .map(fit -> ModelFrame.of(fit, standIns))
        .orElseGet(() -> ModelFrame.of(lifetimes(), standIns));
  }

  private ParametricModels makeModels() {
    lifetimes().testable();
    ParametricModels fits = new ParametricModels(frame());
    boolean dates =
        choices.rounding.filter(way -> way.convention() == Convention.DATES).isPresent();
    for (int i = 0; dates && i < DATE_REFINEMENTS; i++) {
      LifeDistribution fitted = fits.fit(Families.WEIBULL).typicalDistribution();
      // The intervals are those of a stand-in unit, whose hazard is smaller by their number.
      LifeDistribution standIn = fitted.withEta(fitted.eta() - Math.log(standIns));
      fits = new ParametricModels(ModelFrame.of(maker.lifetimes(Optional.of(standIn)), standIns));
    }
    return fits;
  }

  private RoundingAssumption makePreviousHazard() {
    Choices other =
        new Choices(
            choices.rounding,
            choices.emptyIntervals,
            choices.observedFraction,
            NoSurvivorRule.PREVIOUS_HAZARD);
    boolean matters =
        Schedule.of(lifetimes()).filter(steps -> steps.anyUnsurvived(lifetimes())).isPresent();
    return matters ? new RoundingAssumption(other, this) : this;
  }
}
