package org.ageingtest.record;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.model.ConstantHazards;
import org.ageingtest.record.Reading.Holes;
import org.ageingtest.record.Reading.LastStep;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;

/**
 * The readings that rounded times allow. A wrong guess among them would move a statistic by an
 * amount that does not shrink with the sample, so none is made: a verdict must hold in each.
 */
public final class Readings {
  /** A step that was watched in full falls this many standard deviations short once in 1,000. */
  private static final double CLEARLY_SHORT = 3.1;

  /** Time at risk is next to nothing if it is this share of one step's. */
  private static final double STRAGGLING = 0.01;

  private final Lifetimes data;
  private final Recording recording;
  private final Window window;
  private final List<Rounding> ways;
  private final Map<LastStep, Set<Direction>> lastSteps = new LinkedHashMap<>();

  private Readings(Lifetimes data, Recording recording, Window window, List<Rounding> ways) {
    this.data = data;
    this.recording = recording;
    this.window = window;
    this.ways = ways;
  }

  /** Empty if the times are exact. Split rows must have been joined. */
  public static Optional<Readings> of(Lifetimes data, Recording recording, Window window) {
    List<Rounding> ways = Rounding.allowed(data, recording);
    return ways.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Readings(withoutStragglers(data, ways.get(0).step()), recording, window, ways));
  }

  /**
   * A few survivors just past a crowd of others tell next to nothing, and not that the crowd's step
   * was watched in full. They are censored with the crowd, so that its step is still the last.
   */
  private static Lifetimes withoutStragglers(Lifetimes data, double step) {
    double end = data.last();
    double beyond = 0;
    double exposure = 0;
    for (int i = data.rows() - 1; i >= 0 && !data.failed(i); ) {
      double age = data.time(i);
      exposure += i + 1 < data.rows() ? beyond * (data.time(i + 1) - age) : 0;
      double crowd = 0;
      for (; i >= 0 && data.time(i) == age && !data.failed(i); i--) {
        crowd += data.count(i);
      }
      end = exposure <= STRAGGLING * crowd * step ? age : end;
      beyond += crowd;
    }
    if (end == data.last()) {
      return data;
    }
    Rows out = new Rows(data);
    for (int i = 0; i < data.rows(); i++) {
      if (data.time(i) <= end || data.entry(i) < end) {
        out.add(
            data.entry(i),
            Math.min(end, data.lower(i)),
            Math.min(end, data.time(i)),
            data.failed(i),
            data.count(i),
            data.cell(i));
      }
    }
    return out.build();
  }

  /** The rounding of the first reading. */
  public Rounding likeliest() {
    return ways.get(0);
  }

  /** Those that a verdict must hold in. Estimates and curves come from the first. */
  public List<Reading> all() {
    return ways.stream().flatMap(way -> readings(way).stream()).toList();
  }

  /**
   * Times without zeros may also have been rounded in another way, if hardly any unit fails young.
   * That cannot be so under a constant hazard, but it matters to an estimate of ageing.
   */
  public List<Reading> ifNoneFailYoung() {
    return likeliest().guessed() && likeliest().convention() == Convention.UP
        ? Stream.of(Convention.NEAREST, Convention.DATES, Convention.DOWN)
            .flatMap(other -> readings(likeliest().as(other)).stream())
            .toList()
        : List.of();
  }

  private List<Reading> readings(Rounding way) {
    if (way.step() == 0) {
      Reading.Choices choices =
          new Reading.Choices(Optional.of(way), Withdrawal.END, LastStep.IN_FULL, Holes.EMPTY);
      return List.of(
          new Reading(
              choices,
              Set.of(Direction.values()),
              fit ->
                  window.of(
                      Steps.between(data, Grid.of(data).edges(way.convention(), data.last()))
                          .reading())));
    }
    Ruler ruler = new Ruler(data, way);
    boolean holed = way.detected() && ruler.fits() && Grid.of(data).holed(way.step());
    List<Reading> readings = new ArrayList<>();
    for (Holes holes : holed ? List.of(Holes.UNWATCHED, Holes.EMPTY) : List.of(Holes.EMPTY)) {
      for (Withdrawal withdrawal : withdrawals(ruler, way)) {
        lastSteps()
            .forEach(
                (last, judges) -> {
                  Reading.Choices choices =
                      new Reading.Choices(Optional.of(way), withdrawal, last, holes);
                  readings.add(new Reading(choices, judges, fit -> window.of(read(choices, fit))));
                });
      }
    }
    return readings;
  }

  private List<Withdrawal> withdrawals(Ruler ruler, Rounding way) {
    if (recording.withdrawal().isPresent()) {
      return List.of(recording.withdrawal().get());
    }
    boolean shared = ruler.fits();
    double last = ruler.start(data.rows() - 1);
    IntPredicate open = i -> shared ? ruler.withdrawn(i) && ruler.start(i) < last : !data.failed(i);
    if (data.imprecise() || IntStream.range(0, data.rows()).noneMatch(open)) {
      return List.of(Withdrawal.END);
    }
    return shared && way.convention() == Convention.DOWN
        ? List.of(Withdrawal.values())
        : List.of(Withdrawal.END, Withdrawal.WITHIN);
  }

  private Lifetimes read(Reading.Choices choices, Optional<Reading.Weibull> fit) {
    Rounding way = choices.rounding().orElseThrow();
    Ruler ruler =
        fit.map(found -> new Ruler(data, way, found.shape(), found.scale()))
            .orElseGet(() -> new Ruler(data, way));
    if (!ruler.fits()) {
      return ruler.apart(choices.withdrawal());
    }
    double last = ruler.start(data.rows() - 1);
    Steps steps = ruler.steps(i -> ruler.start(i) < last ? choices.withdrawal() : Withdrawal.END);
    Lifetimes read = (choices.holes() == Holes.UNWATCHED ? steps.withoutHoles() : steps).reading();
    return choices.last() == LastStep.IN_FULL ? read : before(read, last);
  }

  private static Lifetimes before(Lifetimes read, double age) {
    double known = read.knownUpTo(age);
    return known > 0 ? new Window(0, known).of(read) : new Rows(read).build();
  }

  /**
   * A last step that was watched in part can only hide failures. So it is left out for a fall, and
   * counts in full towards a rise. If it is short of failures, a rise must also show without it, as
   * some statistics take a late fall for a rise. If it is clearly short, it cannot help to show
   * one.
   */
  private Map<LastStep, Set<Direction>> lastSteps() {
    if (!lastSteps.isEmpty()) {
      return lastSteps;
    }
    Set<Direction> both = Set.of(Direction.values());
    Ruler ruler = new Ruler(data, likeliest());
    double last = ruler.start(data.rows() - 1);
    boolean doubtful =
        ruler.fits()
            && Lifetimes.later(window.to(), last)
            && IntStream.range(0, data.rows())
                .anyMatch(i -> ruler.withdrawn(i) && ruler.start(i) == last);
    if (!doubtful || recording.withdrawal().equals(Optional.of(Withdrawal.END))) {
      lastSteps.put(LastStep.IN_FULL, both);
      return lastSteps;
    }
    double shortfall = shortfall(window.of(ruler.steps(i -> Withdrawal.END).reading()), last);
    if (shortfall < CLEARLY_SHORT) {
      lastSteps.put(LastStep.IN_FULL, Set.of(Direction.RISE));
    }
    lastSteps.put(LastStep.LEFT_OUT, shortfall > 0 ? both : Set.of(Direction.FALL));
    return lastSteps;
  }

  /** By how many standard deviations the failures past an age are short of the earlier rates. */
  private static double shortfall(Lifetimes read, double age) {
    ConstantHazards earlier;
    try {
      earlier = new ConstantHazards(before(read, age));
    } catch (InputException tooFew) {
      return 0;
    }
    double expected = 0;
    for (int i = 0; i < read.rows(); i++) {
      double span = Math.max(0, read.time(i) - Math.max(age, read.entry(i)));
      expected -=
          read.count(i) * Math.expm1(-earlier.rate(read.cell(i)) * span * earlier.data().scale());
    }
    double known = earlier.data().failures();
    double missing = expected - (read.failures() - known);
    // Those who reach the step may all be of strata that never fail.
    return missing == 0 ? 0 : missing / Math.sqrt(expected * (1 + expected / known));
  }
}
