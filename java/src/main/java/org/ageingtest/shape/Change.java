package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ageingtest.statistic.Multiscale;

/** Ages between which the hazard rises somewhere, or falls somewhere. */
public record Change(boolean rises, double from, double to) {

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
            readings.stream().map(match).map(Optional::orElseThrow).reduce(change, Change::hull));
      }
    }
    return common.isEmpty()
        ? readings.stream().map(own -> own.get(0)).reduce(Change::hull).stream().toList()
        : common;
  }

  /** Orders changes by age, and joins neighbours of one direction. */
  static List<Change> inOrder(List<Change> changes) {
    List<Change> ordered = new ArrayList<>();
    for (Change change :
        changes.stream().sorted(Comparator.comparingDouble(Change::rank)).toList()) {
      int last = ordered.size() - 1;
      if (last >= 0 && ordered.get(last).rises == change.rises) {
        ordered.set(last, ordered.get(last).hull(change));
      } else {
        ordered.add(change);
      }
    }
    return ordered;
  }

  private double rank() {
    return from / 2 + to / 2;
  }

  private Change hull(Change other) {
    return new Change(rises, Math.min(from, other.from), Math.max(to, other.to));
  }

  /** Picks disjoint claims in each direction, orders them, and joins the runs of one direction. */
  static List<Multiscale.Claim> runs(List<Multiscale.Claim> claims) {
    List<Multiscale.Claim> sorted = new ArrayList<>(claims);
    sorted.sort(
        Comparator.comparingInt(Multiscale.Claim::to).thenComparingInt(claim -> -claim.from()));
    List<Multiscale.Claim> picked = new ArrayList<>();
    int[] reached = new int[2];
    for (Multiscale.Claim claim : sorted) {
      int side = claim.rises() ? 1 : 0;
      if (claim.from() >= reached[side]) {
        picked.add(claim);
        reached[side] = claim.to();
      }
    }
    picked.sort(Comparator.comparingInt(claim -> claim.from() + claim.to()));
    List<Multiscale.Claim> runs = new ArrayList<>();
    for (Multiscale.Claim claim : picked) {
      int last = runs.size() - 1;
      if (last >= 0 && runs.get(last).rises() == claim.rises()) {
        runs.set(last, new Multiscale.Claim(runs.get(last).from(), claim.to(), claim.rises()));
      } else {
        runs.add(claim);
      }
    }
    return runs;
  }
}
