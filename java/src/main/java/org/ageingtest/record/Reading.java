package org.ageingtest.record;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ageingtest.sample.Lifetimes;

/** One way to take a record. Its lifetimes are made when they are first asked for. */
public final class Reading {
  private final Choices choices;
  private final Set<Direction> judges;
  private final Function<Optional<Weibull>, Lifetimes> maker;
  private Lifetimes lifetimes;

  /** What a reading takes for each thing that the record leaves open. */
  public record Choices(
      Optional<Rounding> rounding, Withdrawal withdrawal, LastStep last, Holes holes) {
    static final Choices AS_GIVEN =
        new Choices(Optional.empty(), Withdrawal.END, LastStep.IN_FULL, Holes.EMPTY);
  }

  /** A last step with survivors may have been watched only in part, which hides failures. */
  public enum LastStep {
    IN_FULL,
    LEFT_OUT
  }

  /** Steps without failures, before one with many. */
  public enum Holes {
    /** Nothing failed in them. */
    EMPTY,
    /** Nobody looked, as at a weekend. */
    UNWATCHED
  }

  /** A Weibull distribution that was fitted to a reading. */
  public record Weibull(double shape, double scale) {}

  Reading(Choices choices, Set<Direction> judges, Function<Optional<Weibull>, Lifetimes> maker) {
    this.choices = choices;
    this.judges = judges;
    this.maker = maker;
  }

  /** Exact times, and intervals that the user gave. */
  public static Reading asGiven(Supplier<Lifetimes> lifetimes) {
    return new Reading(Choices.AS_GIVEN, Set.of(Direction.values()), fit -> lifetimes.get());
  }

  public Choices choices() {
    return choices;
  }

  /** Whether a change in this direction may be claimed only if this reading shows it. */
  public boolean judges(Direction direction) {
    return judges.contains(direction);
  }

  public Lifetimes lifetimes() {
    if (lifetimes == null) {
      lifetimes = maker.apply(Optional.empty());
    }
    return lifetimes;
  }

  /** Whether its steps depend on the distribution, as those of differences of dates do. */
  public boolean dependsOnFit() {
    return choices.rounding.filter(way -> way.convention() == Convention.DATES).isPresent();
  }

  /** The lifetimes, with their steps where this distribution puts them. */
  public Lifetimes under(Weibull fit) {
    return maker.apply(Optional.of(fit));
  }

  /**
   * The arguments that would settle between readings that disagree: those in which the most alike
   * of them differ. There are none if all agree.
   */
  public static List<String> settling(List<Reading> readings, Function<Reading, ?> verdictOf) {
    Map<Reading, Object> verdicts = new HashMap<>();
    readings.forEach(reading -> verdicts.put(reading, verdictOf.apply(reading)));
    return readings.stream()
        .flatMap(
            one ->
                readings.stream()
                    .filter(other -> !verdicts.get(one).equals(verdicts.get(other)))
                    .map(other -> one.differences(other.choices)))
        .min(Comparator.comparingInt(List::size))
        .orElse(List.of());
  }

  private List<String> differences(Choices other) {
    List<String> arguments = new ArrayList<>();
    boolean gridded = choices.rounding.filter(way -> way.step() > 0).isPresent();
    if (!choices.rounding.equals(other.rounding)) {
      arguments.add(gridded ? "rounding" : "resolution");
    }
    if (choices.withdrawal != other.withdrawal || choices.last != other.last) {
      arguments.add("withdrawn");
    }
    if (choices.holes != other.holes) {
      arguments.add("resolution");
    }
    return arguments;
  }
}
