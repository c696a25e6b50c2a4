package org.ageingtest.shape;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ageingtest.family.StandardNormal;
import org.ageingtest.inference.Prepared;
import org.ageingtest.model.HazardModel;
import org.ageingtest.model.Profile;
import org.ageingtest.record.Direction;
import org.ageingtest.record.Reading;
import org.ageingtest.sample.Cohort;

/** The Weibull and Gompertz models, fitted to one group's record. */
public final class HazardModels {
  /** A convention whose log likelihood is this far below the best one's is ruled out. */
  private static final double RULED_OUT = 4;

  /** Rounds that bring the steps of differences of dates to where their own fit puts them. */
  private static final int ROUNDS = 2;

  private final Prepared data;
  private final Map<Reading, Optional<Profile>> fits = new HashMap<>();
  private final Reading first;
  private final double overfit;
  private final List<Reading> open;
  private final Slope weibull;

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

  public HazardModels(Prepared data) {
    this.data = data;
    first = data.readingsForWeibull().get(0);
    // The first reading's refusal is the record's.
    overfit = data.fit(first).overfit();
    open = openReadings();
    weibull = slope(reading -> fit(reading).orElseThrow());
  }

  /** Empty if fitted rates would fake more ageing than can be allowed for. */
  public Optional<Estimates> estimates(double level) {
    if (weibull.overfitted()) {
      return Optional.empty();
    }
    Slope gompertz = slope(reading -> fit(reading).orElseThrow().under(HazardModel.GOMPERTZ));
    Optional<HazardModel> better =
        Stream.of(weibull.first(), gompertz.first())
            .filter(Profile::hasMaximum)
            // Two inspections fit both models exactly, and the Weibull is then the better known.
            .reduce(
                (one, other) -> other.logLikelihood() > one.logLikelihood() + 1e-4 ? other : one)
            .map(Profile::model);
    return Optional.of(
        new Estimates(
            weibull.estimate(level),
            gompertz.estimate(level),
            better,
            first.lifetimes().start(),
            first.lifetimes().last(),
            lives(level)));
  }

  /** The Weibull shape, for a comparison with other groups. */
  public Optional<CommonShape.Group> comparable() {
    return Optional.of(new CommonShape.Group(weibull, first.lifetimes().failures()))
        .filter(group -> !weibull.overfitted() && weibull.first().hasMaximum());
  }

  private Optional<Lives> lives(double level) {
    if (!data.wholeLives()) {
      return Optional.empty();
    }
    Stream<Profile> others = weibull.all().stream().filter(fit -> !fit.equals(weibull.first()));
    return weibull
        .first()
        .life()
        .map(
            life ->
                Lives.of(
                    Stream.concat(Stream.of(life), others.flatMap(fit -> fit.life().stream()))
                        .toList(),
                    StandardNormal.quantile((1 + level) / 2) + overfit));
  }

  private Slope slope(Function<Reading, Profile> fit) {
    Map<Reading, Profile> each = open.stream().collect(Collectors.toMap(one -> one, fit));
    return new Slope(
        each.get(first),
        open.stream()
            .filter(one -> one.equals(first) || one.judges(Direction.RISE))
            .map(each::get)
            .toList(),
        open.stream().map(each::get).toList(),
        overfit);
  }

  /** The readings that can be fitted, of the conventions that the likelihood does not rule out. */
  private List<Reading> openReadings() {
    Collection<List<Reading>> ways =
        Stream.concat(data.readingsForWeibull().stream(), data.readingsIfNoneFailYoung().stream())
            .distinct()
            .collect(
                Collectors.groupingBy(
                    one -> one.choices().rounding(), LinkedHashMap::new, Collectors.toList()))
            .values();
    double best = ways.stream().mapToDouble(this::likelihood).max().orElseThrow();
    return ways.stream()
        .filter(way -> way.contains(first) || likelihood(way) >= best - RULED_OUT)
        .flatMap(List::stream)
        .filter(reading -> fit(reading).isPresent())
        .toList();
  }

  /** Readings off any grid group the failures differently, so their likelihoods do not compare. */
  private double likelihood(List<Reading> way) {
    return way.get(0)
        .choices()
        .rounding()
        .filter(rounding -> rounding.step() > 0)
        .flatMap(grid -> fit(way.get(0)))
        .map(Profile::logLikelihood)
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** The Weibull model; empty if the reading has too few failures. */
  private Optional<Profile> fit(Reading reading) {
    return fits.computeIfAbsent(
        reading,
        key -> {
          if (reading.lifetimes().failures() < Cohort.FEWEST_FAILURES) {
            return Optional.empty();
          }
          Profile fit = new Profile(reading.lifetimes(), HazardModel.WEIBULL);
          for (int round = 0; round < ROUNDS && reading.dependsOnFit(); round++) {
            fit =
                new Profile(
                    reading.under(new Reading.Weibull(fit.estimate(), fit.scale())),
                    HazardModel.WEIBULL);
          }
          return Optional.of(fit);
        });
  }
}
