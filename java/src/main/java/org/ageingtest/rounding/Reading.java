package org.ageingtest.rounding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ageingtest.distribution.Draws;
import org.ageingtest.distribution.LifeDistribution.Weibull;
import org.ageingtest.fit.ExponentialRegression;
import org.ageingtest.fit.HazardModel;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.fit.PiecewiseHazard;
import org.ageingtest.fit.Unsurvived;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Columns;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.ageingtest.sample.Schedule;
import org.ageingtest.sample.Units;

/** One way to take a record. Its lifetimes and their fits are made once, when first asked for. */
public final class Reading {
  /** Rounds that bring the steps of differences of dates to where their own fit puts them. */
  private static final int ROUNDS = 2;

  private final Choices choices;
  private final Function<Optional<Weibull>, Lifetimes> maker;
  private final Lazy<Lifetimes> lifetimes;
  private final Lazy<ExponentialRegression> constant;
  private final Lazy<ParametricFit> weibull = new Lazy<>(this::fitWeibull);

  /** It is fitted to the Weibull's steps, so that their likelihoods compare. */
  private final Lazy<ParametricFit> gompertz =
      new Lazy<>(() -> new ParametricFit(weibull.get().data(), HazardModel.GOMPERTZ));

  private final Lazy<Reading> carried = new Lazy<>(this::carry);
  private final Map<Double, Reading> watched = new ConcurrentHashMap<>();

  /**
   * What a reading takes for each thing that the record leaves open.
   *
   * @param watched the share of their last step for which survivors were watched; empty if that is
   *     left to a fit, or is not in question
   */
  public record Choices(
      Optional<Rounding> rounding, Holes holes, Optional<Double> watched, Unsurvived unsurvived) {
    Choices(Optional<Rounding> rounding, Holes holes) {
      this(rounding, holes, Optional.empty(), Unsurvived.AT_MEAN_RATE);
    }

    /** The arguments that would settle between these and those of another reading. */
    List<String> differences(Choices other) {
      List<String> arguments =
          new ArrayList<>(holes == other.holes ? List.of() : List.of("resolution"));
      if (!rounding.equals(other.rounding)) {
        arguments.add(0, rounding.orElseThrow().step() > 0 ? "rounding" : "resolution");
      }
      return arguments.isEmpty() && unsurvived == other.unsurvived
          ? List.of("withdrawn")
          : arguments;
    }
  }

  /** Steps without failures, before one with many. */
  public enum Holes {
    /** Nothing failed in them. */
    EMPTY,
    /** Nobody looked, as at a weekend. */
    UNWATCHED
  }

  /** The maker takes the distribution on which the steps of differences of dates depend. */
  Reading(Choices choices, Function<Optional<Weibull>, Lifetimes> maker) {
    this.choices = choices;
    this.maker = maker;
    lifetimes = new Lazy<>(() -> maker.apply(Optional.empty()));
    constant = new Lazy<>(() -> new ExponentialRegression(Readings.showingShape(lifetimes())));
  }

  private Reading(Choices choices, Reading same) {
    this.choices = choices;
    maker = fit -> same.lifetimes();
    lifetimes = same.lifetimes;
    constant = same.constant;
  }

  public Choices choices() {
    return choices;
  }

  public Lifetimes lifetimes() {
    return lifetimes.get();
  }

  /** The fitted constant hazards. It refuses what is too little for any analysis. */
  public ExponentialRegression constant() {
    return constant.get();
  }

  public ParametricFit fit(HazardModel model) {
    return (model == HazardModel.WEIBULL ? weibull : gompertz).get();
  }

  private ParametricFit fitWeibull() {
    ParametricFit fit = new ParametricFit(lifetimes().testable(), HazardModel.WEIBULL);
    boolean dates =
        choices.rounding.filter(way -> way.convention() == Convention.DATES).isPresent();
    for (int round = 0; round < ROUNDS && dates; round++) {
      fit =
          new ParametricFit(
              maker.apply(Optional.of((Weibull) fit.distribution())), HazardModel.WEIBULL);
    }
    return fit;
  }

  /** Whether it leaves to a fit the share of their last step for which survivors were watched. */
  public boolean open() {
    return lifetimes().units(lifetimes()::withdrawn) > 0;
  }

  /** This reading at each share that the Weibull, the Gompertz or a constant hazard finds best. */
  List<Reading> settled() {
    // What cannot be fitted at all is refused before the dearer fits.
    constant();
    return open() ? shares().distinct().mapToObj(this::watchedFor).toList() : List.of(this);
  }

  private DoubleStream shares() {
    double weibull = fit(HazardModel.WEIBULL).share();
    return DoubleStream.of(weibull, constant().share(), fit(HazardModel.GOMPERTZ).share());
  }

  Reading watchedFor(double share) {
    Choices own =
        new Choices(choices.rounding, choices.holes, Optional.of(share), choices.unsurvived);
    Function<Optional<Weibull>, Lifetimes> whole =
        fit -> fit.isEmpty() ? lifetimes() : maker.apply(fit);
    return watched.computeIfAbsent(
        share,
        key -> new Reading(own, whole.andThen(all -> Steps.settled(Steps.watchedFor(all, share)))));
  }

  /** The same, with any step that nobody survives at the hazard of the one before. */
  public Reading carriedOn() {
    return carried.get();
  }

  private Reading carry() {
    Choices same =
        new Choices(choices.rounding, choices.holes, choices.watched, Unsurvived.AS_BEFORE);
    return Schedule.of(lifetimes()).filter(steps -> steps.anyUnsurvived(lifetimes())).isPresent()
        ? new Reading(same, this)
        : this;
  }

  /** Real ages, with interval-censored ones spread over their steps, or else imputed. */
  public Columns exactTimes() {
    Lifetimes data = lifetimes();
    if (!data.intervalCensored()) {
      return data;
    }
    Rows out = new Rows(0);
    Optional<Schedule> steps = Schedule.of(data);
    if (steps.isPresent()) {
      double[] ones = data.covariates().ones();
      double[] hazards = PiecewiseHazard.ofSteps(data, constant(), ones, choices.unsurvived);
      // Units that leave inside a step would make an even spread of its failures seem to rise.
      Lifetimes even = data.adjusted() ? data : Steps.settled(data);
      int[] order =
          data.adjusted() ? constant().rowOrder() : IntStream.range(0, even.rows()).toArray();
      Spread.of(even, steps.get(), hazards, order, out);
    } else {
      Units unscaled =
          (pattern, entry, time, survivors) ->
              out.add(pattern, entry / data.scale(), time / data.scale(), survivors);
      Draws draws = new Draws(0);
      new Imputation(constant(), 0).imputer(draws.normals(), draws::exponential, unscaled).run();
    }
    return out;
  }

  /** Those ages, on the scale of a unit with the mean linear predictor. */
  public Cohort typicalAges() {
    return exactTimes().cohort(constant().factors());
  }
}
