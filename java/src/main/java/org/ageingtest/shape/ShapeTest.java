package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.TestResult;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.record.Direction;
import org.ageingtest.record.Reading;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Limits;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/** Gives each group of a call its {@link Verdict}. */
public final class ShapeTest {
  private static final TestSpec TREND = TestSpec.of(AgeingTest.NBUE);

  private final double alpha;
  private final Nulls nulls;
  private final Simulator simulator;

  /**
   * What can be said of one group.
   *
   * @param verdict empty if the record is too coarse for any
   * @param efficiency that of the trend, if it was tested on imputed times
   */
  public record Result(Optional<Verdict> verdict, Optional<Double> efficiency) {}

  /** What one reading shows: its p-value in each direction, and the stretches that it claims. */
  private record Shown(double pRise, double pFall, List<Change> changes) {
    static final Shown NOTHING = new Shown(1, 1, List.of());

    double p(Direction direction) {
      return direction == Direction.RISE ? pRise : pFall;
    }
  }

  public ShapeTest(double level, Control control, long seed, Simulator simulator) {
    requireLevel(level);
    // So that a p-value of 0.1 is significant at a level of 0.9, whose complement rounds down.
    alpha = 1 - level + 1e-12;
    this.simulator = simulator;
    // A seed of its own, so that a screen's tests and its headline share no samples.
    nulls = new Nulls(control.reaching(1 - level), Replicates.seedFor(seed, -1, 0), simulator);
  }

  /** Refuses a confidence that claims, and bands, cannot have. */
  public static void requireLevel(double level) {
    Limits.require("level", level, 0.5, 0.999);
  }

  public Result run(Prepared data) {
    List<Reading> readings = data.readingsForTies();
    Reading first = readings.get(0);
    if (!Spread.possible(first.lifetimes())) {
      return trendAlone(data, Verdict.Basis.OVERLAPPING);
    }
    if (first.lifetimes().adjusted()
        && readings.stream()
            .flatMap(one -> baseline(data, one).stream())
            .noneMatch(Baseline::proportional)) {
      return trendAlone(data, Verdict.Basis.DISPROPORTIONAL);
    }
    Map<Reading, JoinedNull> known = new HashMap<>();
    Function<Reading, JoinedNull> nullOf =
        reading ->
            known.computeIfAbsent(
                data.standard(reading),
                standard -> new JoinedNull(Baseline.hypothesis(data, standard), nulls));
    NullPlan plan = nullOf.apply(first).plan();
    Map<Reading, Shown> shown = new HashMap<>();
    for (Reading reading : readings) {
      shown.put(
          reading,
          baseline(data, reading)
              .map(own -> show(data, reading, own, nullOf.apply(reading)))
              .orElse(Shown.NOTHING));
    }
    Shown all = readings.size() == 1 ? shown.get(first) : common(readings, shown);
    List<Change> claims = claims(data, all);
    Function<Reading, List<Change>> own = reading -> claims(data, shown.get(reading));
    List<String> unsettled =
        readings.stream().anyMatch(one -> own.apply(one).size() > claims.size())
            ? Reading.settling(readings, own.andThen(Shape::of))
            : List.of();
    Optional<Double> changingAfter =
        all.changes.stream().filter(claims::contains).map(Change::lasts).max(Double::compare);
    Verdict verdict =
        new Verdict(
            Shape.of(claims),
            Math.min(all.pRise, all.pFall),
            plan,
            Verdict.Basis.JOINED,
            claims,
            changingAfter,
            unsettled);
    return new Result(Optional.of(verdict), Optional.empty());
  }

  /** If anything is significant: the stretches, or else its direction over the whole range. */
  private List<Change> claims(Prepared data, Shown shown) {
    if (Math.min(shown.pRise, shown.pFall) > alpha) {
      return List.of();
    }
    return shown.changes.isEmpty()
        ? List.of(
            Change.throughout(
                shown.pRise <= shown.pFall, data.readingsForCurves().get(0).lifetimes()))
        : shown.changes;
  }

  /** What every reading shows that judges a direction. */
  private static Shown common(List<Reading> readings, Map<Reading, Shown> shown) {
    Map<Direction, Double> p = new EnumMap<>(Direction.class);
    List<Change> changes = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      List<Shown> judges =
          readings.stream().filter(one -> one.judges(direction)).map(shown::get).toList();
      p.put(direction, judges.stream().mapToDouble(one -> one.p(direction)).max().orElse(1));
      Predicate<Change> own = change -> change.rises() == (direction == Direction.RISE);
      changes.addAll(
          Change.common(
              judges.stream().map(one -> one.changes.stream().filter(own).toList()).toList()));
    }
    return new Shown(p.get(Direction.RISE), p.get(Direction.FALL), Change.inOrder(changes));
  }

  /** A later reading that cannot be fitted shows nothing, and so bars a verdict. */
  private static Optional<Baseline> baseline(Prepared data, Reading reading) {
    try {
      return Optional.of(new Baseline(data, reading));
    } catch (InputException tooCoarse) {
      if (reading.equals(data.readingsForTies().get(0))) {
        throw tooCoarse;
      }
      return Optional.empty();
    }
  }

  private Shown show(Prepared data, Reading reading, Baseline baseline, JoinedNull distribution) {
    Batch sample = Untied.of(baseline.onTest());
    List<Run> runs = Run.of(distribution.claims(sample, alpha));
    // A grid too fine to matter is not shown.
    Baseline visible =
        runs.isEmpty() || data.readingsForCurves().contains(reading)
            ? baseline
            : new Baseline(data, data.readingsForCurves().get(0));
    return new Shown(
        distribution.pValue(sample, Direction.RISE),
        distribution.pValue(sample, Direction.FALL),
        runs.stream().map(run -> run.inAges(visible)).toList());
  }

  /** NBUE's own test, whose sign is safe whether or not the units share a shape. */
  private Result trendAlone(Prepared data, Verdict.Basis basis) {
    TestResult found;
    try {
      found = ExponentialityTest.run(data, TREND, Alternative.TWO_SIDED, nulls, simulator);
    } catch (InputException refused) {
      if (refused.kind() != InputException.Kind.COARSE) {
        throw refused;
      }
      return new Result(Optional.empty(), Optional.empty());
    }
    double p = found.p().value();
    List<Change> claims =
        claims(data, found.p().ageing() ? new Shown(p, 1, List.of()) : new Shown(1, p, List.of()));
    Verdict verdict =
        new Verdict(
            Shape.of(claims),
            p,
            found.p().plan(),
            basis,
            claims,
            Optional.empty(),
            found.precision().unsettled());
    return new Result(Optional.of(verdict), found.precision().efficiency());
  }
}
