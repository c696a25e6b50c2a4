package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.TestResult;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.nulls.Stopping;
import org.ageingtest.record.Direction;
import org.ageingtest.record.Reading;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Limits;
import org.ageingtest.shape.JoinedNull.PValues;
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

  /** What one reading shows: its p-values, and the stretches that it claims. */
  private record Shown(PValues p, List<Change> changes) {}

  /**
   * The null distributions so far, by the reading that they are of, and each reading's p-values.
   */
  private record Look(Map<Reading, JoinedNull> nulls, Map<Reading, PValues> each) {}

  public ShapeTest(double level, Control control, long seed, Simulator simulator) {
    // So that a p-value of 0.1 is significant at a level of 0.9, whose complement rounds down. The
    // seed is its own, so that a screen's tests and its headline share no samples.
    this(
        1 - requireLevel(level) + 1e-12,
        new Nulls(control.reaching(1 - level), Replicates.seedFor(seed, -1, 0), simulator),
        simulator);
  }

  private ShapeTest(double alpha, Nulls nulls, Simulator simulator) {
    this.alpha = alpha;
    this.nulls = nulls;
    this.simulator = simulator;
  }

  /** The test of one group of a call, as in {@link Nulls#forGroup}. */
  public ShapeTest forGroup(int number, Simulator own) {
    return new ShapeTest(alpha, nulls.forGroup(number, own), own);
  }

  /** Refuses a confidence that claims, and bands, cannot have. */
  public static double requireLevel(double level) {
    Limits.require("level", level, 0.5, 0.999);
    return level;
  }

  public Result run(Baselines baselines) {
    Prepared data = baselines.data();
    List<Reading> readings = data.readingsForTies();
    Reading first = readings.get(0);
    if (!Spread.possible(first.lifetimes())) {
      return trendAlone(data, Verdict.Basis.OVERLAPPING);
    }
    if (readings.stream()
        .flatMap(one -> baselines.ifAny(one).stream())
        .noneMatch(Baseline::proportional)) {
      return trendAlone(data, Verdict.Basis.DISPROPORTIONAL);
    }
    Look look = untilClear(baselines, readings);
    Map<Reading, Shown> shown = new HashMap<>();
    look.each.forEach(
        (reading, p) ->
            shown.put(
                reading,
                new Shown(
                    p,
                    p.equals(PValues.NOTHING) && !reading.equals(first)
                        ? List.of()
                        : changes(baselines, reading, look.nulls.get(data.standard(reading))))));
    NullPlan plan = look.nulls.get(data.standard(first)).plan();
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
            all.p.least(),
            plan,
            Verdict.Basis.JOINED,
            claims,
            changingAfter,
            unsettled);
    return new Result(Optional.of(verdict), Optional.empty());
  }

  private Look untilClear(Baselines baselines, List<Reading> readings) {
    Prepared data = baselines.data();
    Map<Reading, JoinedNull.Seen> seen = new LinkedHashMap<>();
    Map<Reading, NullHypothesis> hypotheses = new LinkedHashMap<>();
    for (Reading reading : readings) {
      baselines
          .ifAny(reading)
          .ifPresent(
              own -> {
                seen.put(reading, JoinedNull.Seen.of(Untied.of(own.onTest())));
                hypotheses.computeIfAbsent(data.standard(reading), baselines::hypothesis);
              });
    }
    Stopping stopping = Stopping.verdict(alpha);
    return nulls.untilClear(
        stopping,
        () -> {
          Look look = new Look(new HashMap<>(), new LinkedHashMap<>());
          hypotheses.forEach((reading, own) -> look.nulls.put(reading, new JoinedNull(own, nulls)));
          readings.forEach(reading -> look.each.put(reading, PValues.NOTHING));
          seen.forEach(
              (reading, own) ->
                  look.each.put(reading, look.nulls.get(data.standard(reading)).pValues(own)));
          return look;
        },
        (look, replicates) ->
            stopping.clear(weakest(readings, look.each::get).least(), 1, replicates));
  }

  /** If anything is significant: the stretches, or else its direction over the whole range. */
  private List<Change> claims(Prepared data, Shown shown) {
    if (shown.p.least() > alpha) {
      return List.of();
    }
    return shown.changes.isEmpty()
        ? List.of(
            Change.throughout(
                shown.p.rise() <= shown.p.fall(), data.readingsForCurves().get(0).lifetimes()))
        : shown.changes;
  }

  /** The readings that must show a direction. One that stands alone judges both. */
  private static Stream<Reading> judges(List<Reading> readings, Direction direction) {
    return readings.stream().filter(one -> one.judges(direction) || readings.size() == 1);
  }

  private static PValues weakest(List<Reading> readings, Function<Reading, PValues> each) {
    ToDoubleFunction<Direction> largest =
        direction ->
            judges(readings, direction)
                .mapToDouble(one -> each.apply(one).of(direction))
                .max()
                .orElse(1);
    return new PValues(
        largest.applyAsDouble(Direction.RISE), largest.applyAsDouble(Direction.FALL));
  }

  /** What every reading shows that judges a direction. */
  private static Shown common(List<Reading> readings, Map<Reading, Shown> shown) {
    List<Change> changes = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      Predicate<Change> own = change -> change.rises() == (direction == Direction.RISE);
      changes.addAll(
          Change.common(
              judges(readings, direction)
                  .map(one -> shown.get(one).changes.stream().filter(own).toList())
                  .toList()));
    }
    return new Shown(weakest(readings, one -> shown.get(one).p), Change.inOrder(changes));
  }

  private List<Change> changes(Baselines baselines, Reading reading, JoinedNull distribution) {
    Baseline baseline = baselines.of(reading);
    // A grid too fine to matter is not shown.
    Baseline visible =
        baselines.data().readingsForCurves().contains(reading) ? baseline : baselines.shown();
    return Run.of(distribution.claims(Untied.of(baseline.onTest()), alpha)).stream()
        .map(run -> run.inAges(visible))
        .toList();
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
        claims(
            data, new Shown(found.p().ageing() ? new PValues(p, 1) : new PValues(1, p), List.of()));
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
