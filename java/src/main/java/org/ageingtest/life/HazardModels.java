package org.ageingtest.life;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.HazardModel;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.fit.Unit;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.rounding.AcrossReadings;
import org.ageingtest.rounding.Reading;
import org.ageingtest.rounding.Readings;
import org.ageingtest.rounding.Rounding;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;

/** The Weibull and Gompertz models, fitted to each reading of one group's record. */
public final class HazardModels {
  /** A convention whose log likelihood is this far below the best one's is ruled out. */
  private static final double RULED_OUT = 4;

  private final Readings data;
  private final List<Reading> readings;

  /**
   * Empty if there are too few failures, or fitted rates would fake more ageing than can be allowed
   * for.
   */
  private final Optional<AcrossReadings<ParametricFit>> weibull;

  private final Map<List<?>, Lazy<Fitted>> shapes = new ConcurrentHashMap<>();

  /** The Weibull is rejected only if it is in every reading that can check it. */
  private final Lazy<Optional<Double>> check =
      new Lazy<>(
          () ->
              peaked().stream()
                  .flatMap(AcrossReadings::found)
                  .flatMap(fit -> fit.check().stream())
                  .max(Double::compare));

  /**
   * Both models' parameters.
   *
   * @param better the model with the higher likelihood, of those that have a maximum
   * @param fit the p-value of the check of the Weibull, if it could be checked
   */
  public record Estimates(
      Estimate weibull, Estimate gompertz, Optional<HazardModel> better, Optional<Double> fit) {
    /** Whether both allow a constant hazard. */
    boolean flat() {
      return weibull.holds(1) && gompertz.holds(0);
    }
  }

  public HazardModels(Readings data) {
    this.data = data;
    boolean fits = !data.scant() && !data.forModels().get(0).constant().overfitted();
    readings = fits ? plausible() : allowed();
    weibull =
        fits
            ? Optional.of(AcrossReadings.of(readings, one -> one.fit(HazardModel.WEIBULL)))
            : Optional.empty();
  }

  public Readings data() {
    return data;
  }

  /** Those that estimates must span, the likeliest first. */
  List<Reading> readings() {
    return readings;
  }

  /** The first age that was watched. */
  public double from() {
    return readings.get(0).lifetimes().start();
  }

  /** The last. */
  public double to() {
    return readings.get(0).lifetimes().last();
  }

  /** The mean of the units that can fail. */
  public Unit typical() {
    Reading first = readings.get(0);
    return data.scant() ? Unit.typical(first.lifetimes(), any -> true) : first.constant().typical();
  }

  public Optional<Estimates> estimates(double level) {
    return weibull.map(
        any -> estimates(fitted(HazardModel.WEIBULL, level), fitted(HazardModel.GOMPERTZ, level)));
  }

  /** All that is reported of a model. */
  private record Fitted(Estimate shape, double logLikelihood, boolean peaked) {}

  /** A model's shape parameter, if the models can be fitted. */
  public Optional<Estimate> shape(HazardModel model, double level) {
    return weibull.map(any -> fitted(model, level).shape);
  }

  private Fitted fitted(HazardModel model, double level) {
    Supplier<Fitted> maker =
        () -> {
          AcrossReadings<ParametricFit> fits = AcrossReadings.of(readings, one -> one.fit(model));
          return new Fitted(
              fits.spanning(fit -> fit.shape(level)),
              fits.first().logLikelihood(),
              fits.first().hasMaximum());
        };
    return shapes.computeIfAbsent(List.of(model, level), key -> new Lazy<>(maker)).get();
  }

  private Estimates estimates(Fitted one, Fitted other) {
    // Two inspections fit both models exactly, and the Weibull is then the better known.
    boolean second =
        other.peaked && (!one.peaked || other.logLikelihood > one.logLikelihood + 1e-4);
    Optional<HazardModel> better =
        Optional.of(second ? HazardModel.GOMPERTZ : HazardModel.WEIBULL)
            .filter(any -> second || one.peaked);
    return new Estimates(one.shape, other.shape, better, check());
  }

  /** The Weibull fits, if their shape can be compared with other groups'. */
  public Optional<AcrossReadings<ParametricFit>> comparable() {
    return weibull.filter(fits -> fits.first().hasMaximum());
  }

  /** Those that have a peak, if the first has. */
  Optional<AcrossReadings<ParametricFit>> peaked() {
    return weibull
        .filter(fits -> fits.first().curved())
        .map(fits -> fits.filter(ParametricFit::curved));
  }

  /** The units that are still running, in a reading and under its fit. */
  Lifetimes running(Reading reading) {
    return data.running(reading, reading.fit(HazardModel.WEIBULL).share());
  }

  /** Some such units under each of those fits. */
  Optional<AcrossReadings<Fleet>> fleets(Function<Reading, Lifetimes> running) {
    Function<Reading, Fleet> fleet =
        one -> new Fleet(data, one.fit(HazardModel.WEIBULL), running.apply(one));
    return peaked().map(fits -> AcrossReadings.of(fits.answered().toList(), fleet));
  }

  /** The refusal of what needs a fitted Weibull. */
  public InputException whyNoPeak(String cure) {
    String cause =
        data.scant()
            ? "it has fewer than 3 failures"
            : weibull.isEmpty()
                ? "`adjust` fits too many rates for these failures"
                : "its failures are seen at too few ages";
    return Kind.TOO_FEW.because("No Weibull shape could be fitted to `x`, as %s. %s", cause, cure);
  }

  /** The p-value of the check of the Weibull, if it can be checked. */
  public Optional<Double> check() {
    return check.get();
  }

  private List<Reading> allowed() {
    return Stream.concat(data.forModels().stream(), data.ifNoneFailYoung().stream()).toList();
  }

  /** The readings of the first convention, and of those that the likelihood does not rule out. */
  private List<Reading> plausible() {
    List<Reading> all = allowed();
    // Readings off any grid group the failures differently, so their likelihoods do not compare.
    if (data.rounding().filter(way -> way.step() > 0).isEmpty()) {
      return all;
    }
    Map<Optional<Rounding>, Double> ways = new HashMap<>();
    for (Reading one : all) {
      Supplier<Double> fitted = () -> one.fit(HazardModel.WEIBULL).logLikelihood();
      ways.computeIfAbsent(
          one.choices().rounding(), way -> InputException.unless(fitted).orElse(-1e300));
    }
    double least = Collections.max(ways.values()) - RULED_OUT;
    ways.put(all.get(0).choices().rounding(), least);
    return all.stream().filter(one -> ways.get(one.choices().rounding()) >= least).toList();
  }
}
