package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ageingtest.statistic.Multiscale;

/** Ages between which the hazard rises somewhere, or falls somewhere. */
public record Change(boolean rises, double from, double to) {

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
