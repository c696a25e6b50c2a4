package org.ageingtest.life;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.fit.HazardModel;
import org.ageingtest.fit.ParametricFit;
import org.ageingtest.rounding.AcrossReadings;
import org.ageingtest.rounding.Reading;
import org.ageingtest.rounding.Readings;
import org.ageingtest.rounding.Rounding;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;

/** The Weibull and Gompertz models, fitted to each reading of one group's record. */
public final class HazardModels {
  /** A convention whose log likelihood is this far below the best one's is ruled out. */
  private static final double RULED_OUT = 4;

  private final Readings data;
  private final AcrossReadings<ParametricFit> weibull;
  private final boolean overfitted;

  /**
   * Both models' parameters.
   *
   * @param better the model with the higher likelihood, of those that have a maximum
   * @param from the first age that was watched
   * @param lives empty unless whole lives of single units were asked about
   */
  public record Estimates(
      Estimate weibull,
      Estimate gompertz,
      Optional<HazardModel> better,
      double from,
      double to,
      Optional<Lives> lives) {}

  public HazardModels(Readings data) {
    this.data = data;
    overfitted = data.forModels().get(0).constant().overfitted();
    weibull = AcrossReadings.of(plausible(), reading -> reading.fit(HazardModel.WEIBULL));
  }

  /** Empty if fitted rates would fake more ageing than can be allowed for. */
  public Optional<Estimates> estimates(double level) {
    if (overfitted) {
      return Optional.empty();
    }
    AcrossReadings<ParametricFit> gompertz =
        AcrossReadings.of(weibull.readings(), reading -> reading.fit(HazardModel.GOMPERTZ));
    // Two inspections fit both models exactly, and the Weibull is then the better known.
    Optional<HazardModel> better =
        Stream.of(weibull.first(), gompertz.first())
            .filter(ParametricFit::hasMaximum)
            .reduce((one, next) -> next.logLikelihood() > one.logLikelihood() + 1e-4 ? next : one)
            .map(ParametricFit::model);
    Lifetimes first = weibull.readings().get(0).lifetimes();
    boolean whole = data.wholeLives() && weibull.first().curved();
    Optional<Lives> lives = whole ? Optional.of(Lives.of(weibull, level)) : Optional.empty();
    Estimate shape = weibull.spanning(fit -> fit.shape(level));
    Estimate slope = gompertz.spanning(fit -> fit.shape(level));
    return Optional.of(new Estimates(shape, slope, better, first.start(), first.last(), lives));
  }

  /** The Weibull fits, if their shape can be compared with other groups'. */
  public Optional<AcrossReadings<ParametricFit>> comparable() {
    return Optional.of(weibull).filter(fits -> !overfitted && fits.first().hasMaximum());
  }

  /** The readings of the first convention, and of those that the likelihood does not rule out. */
  private List<Reading> plausible() {
    List<Reading> all = new ArrayList<>(data.forModels());
    all.addAll(data.ifNoneFailYoung());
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
