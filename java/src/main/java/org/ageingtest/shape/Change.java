package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ageingtest.nonparametric.Baseline;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.Multiscale;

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
   * Picks disjoint claims in each direction, orders them, and joins those of one direction. Their
   * ages are still the numbers of the failures that bound them.
   */
  static List<Change> of(List<Multiscale.Claim> claims) {
    List<Change> picked = new ArrayList<>();
    int[] latest = {-1, -1};
    Comparator<Multiscale.Claim> shortestFirst =
        Comparator.comparingInt(Multiscale.Claim::to).thenComparingInt(claim -> -claim.from());
    for (Multiscale.Claim one : claims.stream().sorted(shortestFirst).toList()) {
      int side = one.rises() ? 1 : 0;
      Change last = latest[side] < 0 ? null : picked.get(latest[side]);
      boolean apart = last == null || one.from() >= last.to;
      double from = apart ? one.from() : last.from;
      double to = apart ? one.to() : last.to;
      Change own = new Change(one.rises(), from, to, to, one.from(), one.strength());
      if (apart) {
        latest[side] = picked.size();
        picked.add(own);
      } else {
        picked.set(latest[side], last.both(own));
      }
    }
    return inOrder(picked);
  }

  /** Returns this change with its bounds as ages, in place of numbers of failures. */
  Change inAges(Baseline ages) {
    return new Change(
        rises,
        ages.before((int) from),
        ages.after((int) to),
        ages.after((int) begun),
        ages.before((int) lasts),
        strength);
  }

  /** The changes that every reading shows, in order of age. */
  static List<Change> common(List<List<Change>> readings) {
    List<Change> changes = new ArrayList<>();
    for (Predicate<Change> side : List.<Predicate<Change>>of(one -> one.rises, one -> !one.rises)) {
      changes.addAll(
          shared(readings.stream().map(own -> own.stream().filter(side).toList()).toList()));
    }
    return inOrder(changes);
  }

  /**
   * The changes of one direction that every reading shows, each widened to hold them all. If no two
   * overlap, the change is still somewhere among them.
   */
  private static List<Change> shared(List<List<Change>> readings) {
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
