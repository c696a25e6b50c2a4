package org.ageingtest.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ageingtest.statistic.Multiscale;

/**
 * Claims of one direction that follow each other, by the numbers of the failures that bound them.
 *
 * @param begun the earliest end of any of its stretches
 * @param lasts their latest start
 * @param strength their largest |z|
 */
record Run(boolean rises, int from, int to, int begun, int lasts, double strength) {
  /** Picks disjoint claims in each direction, orders them, and joins those of one direction. */
  static List<Run> of(List<Multiscale.Claim> claims) {
    List<Multiscale.Claim> sorted = new ArrayList<>(claims);
    sorted.sort(
        Comparator.comparingInt(Multiscale.Claim::to).thenComparingInt(claim -> -claim.from()));
    List<Run> picked = new ArrayList<>();
    int[] latest = {-1, -1};
    for (Multiscale.Claim claim : sorted) {
      int side = claim.rises() ? 1 : 0;
      Run single =
          new Run(
              claim.rises(), claim.from(), claim.to(), claim.to(), claim.from(), claim.strength());
      if (latest[side] < 0 || claim.from() >= picked.get(latest[side]).to) {
        latest[side] = picked.size();
        picked.add(single);
      } else {
        Run overlapped = picked.get(latest[side]);
        picked.set(latest[side], overlapped.until(overlapped.to, single));
      }
    }
    picked.sort(Comparator.comparingInt(run -> run.from + run.to));
    List<Run> runs = new ArrayList<>();
    for (Run run : picked) {
      int last = runs.size() - 1;
      if (last >= 0 && runs.get(last).rises == run.rises) {
        runs.set(last, runs.get(last).until(run.to, run));
      } else {
        runs.add(run);
      }
    }
    return runs;
  }

  Change inAges(Baseline baseline) {
    return new Change(
        rises,
        baseline.before(from),
        baseline.after(to),
        baseline.after(begun),
        baseline.before(lasts),
        strength);
  }

  private Run until(int end, Run later) {
    return new Run(
        rises, from, end, begun, Math.max(lasts, later.lasts), Math.max(strength, later.strength));
  }
}
