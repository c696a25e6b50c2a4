package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.inference.Prepared;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.nulls.NullPlan;
import org.ageingtest.nulls.Nulls;
import org.ageingtest.record.Direction;
import org.ageingtest.record.Reading;
import org.ageingtest.record.Spread;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.ageingtest.simulation.Replicates;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Multiscale;

/**
 * Tests for rises and falls of the hazard with the {@link Multiscale} statistic, group by group.
 */
public final class MultiscaleTest {
  private static final Multiscale STATISTIC = new Multiscale();

  private final double level;
  private final Nulls nulls;

  /**
   * The claims about one group, all of which hold together at the test's level, in every reading.
   *
   * @param unsettled the arguments that would settle it, if some readings show more
   */
  public record Result(
      Shape shape, double pValue, NullPlan plan, List<Change> changes, List<String> unsettled) {}

  /** What one reading shows: its p-value in each direction, and its claims. */
  private record Shown(double pRise, double pFall, List<Change> changes) {
    static final Shown NOTHING = new Shown(1, 1, List.of());
  }

  public MultiscaleTest(double level, Control control, long seed, Simulator simulator) {
    requireLevel(level);
    this.level = level;
    // A seed of its own, so that a screen's tests and its headline share no samples.
    nulls = new Nulls(control.reaching(1 - level), Replicates.seedFor(seed, -1, 0), simulator);
  }

  /** Refuses a confidence that claims, and bands, cannot have. */
  public static void requireLevel(double level) {
    Limits.require("level", level, 0.5, 0.999);
  }

  /** Empty if the intervals overlap, which leaves the order of the failures unknown. */
  public Optional<Result> run(Prepared data) {
    List<Reading> readings = data.readingsForTies();
    Reading first = readings.get(0);
    if (!Spread.possible(first.lifetimes())) {
      return Optional.empty();
    }
    NullPlan plan = nulls.of(data.hypothesis(first), STATISTIC).plan();
    Map<Reading, Shown> shown = new HashMap<>();
    readings.forEach(reading -> shown.put(reading, show(data, reading)));
    double p = 1;
    List<Change> changes = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      boolean rises = direction == Direction.RISE;
      List<Shown> judges =
          readings.stream()
              .filter(one -> one.judges(direction) || readings.size() == 1)
              .map(shown::get)
              .toList();
      p =
          Math.min(
              p, judges.stream().mapToDouble(one -> rises ? one.pRise : one.pFall).max().orElse(1));
      changes.addAll(
          Change.common(
              judges.stream()
                  .map(
                      one ->
                          one.changes.stream().filter(change -> change.rises() == rises).toList())
                  .toList()));
    }
    // One reading's own order is by failures, which ages alone may not tell.
    List<Change> claims = readings.size() == 1 ? shown.get(first).changes : Change.inOrder(changes);
    List<String> unsettled =
        shown.values().stream().anyMatch(one -> one.changes.size() > claims.size())
            ? Reading.settling(readings, reading -> Shape.of(shown.get(reading).changes))
            : List.of();
    return Optional.of(new Result(Shape.of(claims), p, plan, claims, unsettled));
  }

  private Shown show(Prepared data, Reading reading) {
    Cohort ages;
    try {
      ages = data.ages(reading);
    } catch (InputException tooCoarse) {
      return Shown.NOTHING;
    }
    Batch sample = Untied.of(ages);
    NullDistribution distribution = nulls.of(data.hypothesis(reading), STATISTIC);
    // Spreading moves failures within their intervals, so a claim covers these whole. A grid too
    // fine to matter is not shown.
    Reading visible =
        data.readingsForCurves().contains(reading) ? reading : data.readingsForCurves().get(0);
    Cohort named = visible.equals(reading) ? ages : data.ages(visible);
    Lifetimes steps = visible.lifetimes();
    List<Change> changes = new ArrayList<>();
    for (Multiscale.Claim run :
        Change.runs(STATISTIC.claims(sample, distribution.critical(1 - level)))) {
      double from = run.from() == 0 ? named.start() : age(named, run.from());
      changes.add(
          new Change(
              run.rises(),
              edge(steps, from, steps::lower),
              edge(steps, age(named, run.to()), steps::time)));
    }
    return new Shown(
        distribution.tails(STATISTIC.largest(sample, Direction.RISE)).upper(),
        distribution.tails(STATISTIC.largest(sample, Direction.FALL)).upper(),
        changes);
  }

  private static double age(Cohort cohort, int failure) {
    return failure > cohort.failureCount() ? cohort.last() : cohort.failure(failure - 1);
  }

  /** One end of the interval that holds an age, or the age itself. Adjusted ages lie in none. */
  private static double edge(Lifetimes data, double age, IntToDoubleFunction end) {
    return IntStream.range(0, data.adjusted() ? 0 : data.rows())
        .filter(i -> data.lower(i) < age && age < data.time(i))
        .mapToDouble(end)
        .findFirst()
        .orElse(age);
  }
}
