package org.ageingtest.rounding;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private final Map<HazardModel, ParametricFit> fits = new EnumMap<>(HazardModel.class);
  private Lifetimes lifetimes;
  private ExponentialRegression constant;
  private List<Reading> settled;
  private Reading carried;
  private final Map<Double, Reading> watched = new HashMap<>();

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
  }

  public Choices choices() {
    return choices;
  }

  public Lifetimes lifetimes() {
    lifetimes = lifetimes == null ? maker.apply(Optional.empty()) : lifetimes;
    return lifetimes;
  }

  /** The fitted constant hazards. It refuses what is too little for any analysis. */
  public ExponentialRegression constant() {
    constant =
        constant == null ? new ExponentialRegression(Readings.showingShape(lifetimes())) : constant;
    return constant;
  }

  /** The fitted model. Both are fitted to the same steps, so that their likelihoods compare. */
  public ParametricFit fit(HazardModel model) {
    if (!fits.containsKey(model)) {
      boolean weibull = model == HazardModel.WEIBULL;
      ParametricFit fit =
          new ParametricFit(
              weibull ? lifetimes().testable() : fit(HazardModel.WEIBULL).data(), model);
      boolean dates =
          choices.rounding.filter(way -> way.convention() == Convention.DATES).isPresent();
      for (int round = 0; round < ROUNDS && dates && weibull; round++) {
        fit = new ParametricFit(maker.apply(Optional.of((Weibull) fit.distribution())), model);
      }
      fits.put(model, fit);
    }
    return fits.get(model);
  }

  /** Whether it leaves to a fit the share of their last step for which survivors were watched. */
  public boolean open() {
    return lifetimes().units(lifetimes()::withdrawn) > 0;
  }

  /** This reading at each share that the Weibull, the Gompertz or a constant hazard finds best. */
  List<Reading> settled() {
    if (settled == null) {
      // What cannot be fitted at all is refused before the dearer fits.
      constant();
      settled = open() ? shares().distinct().mapToObj(this::watchedFor).toList() : List.of(this);
    }
    return settled;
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
    if (carried == null) {
      carried = this;
      if (Schedule.of(lifetimes()).filter(steps -> steps.anyUnsurvived(lifetimes)).isPresent()) {
        Choices same =
            new Choices(choices.rounding, choices.holes, choices.watched, Unsurvived.AS_BEFORE);
        carried = new Reading(same, fit -> lifetimes);
        carried.constant = constant;
      }
    }
    return carried;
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
