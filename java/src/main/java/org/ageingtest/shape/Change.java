package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.ageingtest.sample.Lifetimes;

/**
 * Ages between which the hazard rises somewhere, or falls somewhere.
 *
 * @param begun an age before which it does so somewhere
 * @param lasts an age after which it still does
 * @param strength the largest |z| of its stretches; 0 if it rests on the trend
 */
public record Change(
    boolean rises, double from, double to, double begun, double lasts, double strength) {
  /** A change that is not located within the follow-up. */
  static Change throughout(boolean rises, Lifetimes data) {
    double start = data.start();
    return new Change(rises, start, data.last(), data.last(), start, 0);
  }

  /**
   * The changes of one direction that every reading shows, each widened to hold them all. If no two
   * overlap, the change is still somewhere among them.
   */
  static List<Change> common(List<List<Change>> readings) {
    if (readings.stream().anyMatch(List::isEmpty)) {
      return List.of();
    }
    List<Change> common = new ArrayList<>();
    for (Change change : readings.get(0)) {
      Function<List<Change>, Optional<Change>> match =
          own ->
              own.stream().filter(one -> one.from < change.to && change.from < one.to).findFirst();
      if (readings.stream().map(match).allMatch(Optional::isPresent)) {
        common.add(
            readings.stream().map(match).map(Optional::orElseThrow).reduce(change, Change::either));
      }
    }
    return common.isEmpty()
        ? readings.stream().map(own -> own.get(0)).reduce(Change::either).stream().toList()
        : common;
  }

  /** Orders changes by age, and joins neighbours of one direction. */
  static List<Change> inOrder(List<Change> changes) {
    List<Change> ordered = new ArrayList<>();
    for (Change change :
        changes.stream().sorted(Comparator.comparingDouble(Change::rank)).toList()) {
      int last = ordered.size() - 1;
      if (last >= 0 && ordered.get(last).rises == change.rises) {
        ordered.set(last, ordered.get(last).both(change));
      } else {
        ordered.add(change);
      }
    }
    return ordered;
  }

  private double rank() {
    return from / 2 + to / 2;
  }

  /** What is true if only one of two claims is. */
  private Change either(Change other) {
    return hull(other, Math::max, Math::min);
  }

  private Change both(Change other) {
    return hull(other, Math::min, Math::max);
  }

  private Change hull(Change other, DoubleBinaryOperator start, DoubleBinaryOperator rest) {
    return new Change(
        rises,
        Math.min(from, other.from),
        Math.max(to, other.to),
        start.applyAsDouble(begun, other.begun),
        rest.applyAsDouble(lasts, other.lasts),
        rest.applyAsDouble(strength, other.strength));
  }
}
