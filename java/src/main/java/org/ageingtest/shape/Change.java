package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ageingtest.statistic.Scan;

/** Ages between which the hazard rises somewhere, or falls somewhere. */
public record Change(boolean rises, double from, double to) {

  /** Picks disjoint claims in each direction, orders them, and joins the runs of one direction. */
  static List<Scan.Claim> runs(List<Scan.Claim> claims) {
    List<Scan.Claim> sorted = new ArrayList<>(claims);
    sorted.sort(Comparator.comparingInt(Scan.Claim::to).thenComparingInt(claim -> -claim.from()));
    List<Scan.Claim> picked = new ArrayList<>();
    int[] reached = new int[2];
    for (Scan.Claim claim : sorted) {
      int side = claim.rises() ? 1 : 0;
      if (claim.from() >= reached[side]) {
        picked.add(claim);
        reached[side] = claim.to();
      }
    }
    picked.sort(Comparator.comparingInt(claim -> claim.from() + claim.to()));
    List<Scan.Claim> runs = new ArrayList<>();
    for (Scan.Claim claim : picked) {
      int last = runs.size() - 1;
      if (last >= 0 && runs.get(last).rises() == claim.rises()) {
        runs.set(last, new Scan.Claim(runs.get(last).from(), claim.to(), claim.rises()));
      } else {
        runs.add(claim);
      }
    }
    return runs;
  }
}
