package org.ageingtest.statistic;

import java.util.ArrayList;
import java.util.List;
import org.ageingtest.sample.Batch;

/**
 * The multiscale statistic, which searches a sample's spacings for stretches on which the hazard
 * rises or falls.
 *
 * <p>After Dümbgen and Walther (2008), "Multiscale inference about a density". With u the total
 * time on test and q failures strictly between the j-th and the k-th, z is the standardised sum of
 * their places (u_i - u_j) / (u_k - u_j), which are uniform under a constant hazard. The statistic
 * is the largest |z| less an allowance for the stretch's length. Halving the allowance at either
 * end is our own choice: ends are where hazards turn.
 */
public enum Multiscale implements SampleWise {
  BOTH(0),
  RISES(-1),
  FALLS(1);

  private static final int SHORTEST = 4;
  private static final double THINNING = 1.25;

  /** Working them out takes as long as the search of a small sample. */
  private static final Scale[][] SMALL = new Scale[100][];

  static {
    for (int m = 0; m < SMALL.length; m++) {
      SMALL[m] = scales(m);
    }
  }

  /**
   * The stretches of one length, which start a step apart, counted from either end of the sample.
   *
   * @param unit the null standard deviation of the sum that a z standardises
   */
  private record Scale(int length, int step, int shift, double allowance, double unit) {}

  /** Stretches of this sign are passed over. */
  private final int barred;

  Multiscale(int barred) {
    this.barred = barred;
  }

  /**
   * A stretch from the j-th spacing's end to the k-th's, on which the hazard changes somewhere.
   *
   * @param strength its |z|
   */
  public record Claim(int from, int to, boolean rises, double strength) {}

  @Override
  public double evaluate(double[] y, int from, int to, Scratch scratch) {
    return search(y, from, to, scratch, -Double.MAX_EXPONENT, null);
  }

  /** The stretches of a batch's one sample that pass a critical value. */
  public List<Claim> claims(Batch sample, double critical) {
    List<Claim> claims = new ArrayList<>();
    search(sample.values(), 0, sample.length(), new Scratch(), critical, claims);
    return claims;
  }

  @Override
  public double spread(int n) {
    return 1;
  }

  @Override
  public double cost(int n) {
    return 8.0 * n;
  }

  /** Collects what passes the bar, or with no list, raises the bar to the largest value. */
  private double search(
      double[] y, int from, int to, Scratch scratch, double bar, List<Claim> claims) {
    int m = to - from;
    double[] u = scratch.first(m + 1);
    double[] sums = scratch.second(m + 1);
    u[0] = 0;
    sums[0] = 0;
    double before = 0;
    double total = 0;
    double sum = 0;
    for (int i = 0; i < m; i++) {
      total += (m - i) * (y[from + i] - before);
      before = y[from + i];
      sum += total;
      u[i + 1] = total;
      sums[i + 1] = sum;
    }
    for (Scale scale : m < SMALL.length ? SMALL[m] : scales(m)) {
      int last = m - scale.length;
      bar = run(u, sums, scale, 0, last + 1, Math.max(1, last), scale.allowance / 2, bar, claims);
      bar = run(u, sums, scale, scale.step, last, scale.step, scale.allowance, bar, claims);
      if (scale.shift != 0) {
        bar = run(u, sums, scale, scale.shift, last, scale.step, scale.allowance, bar, claims);
      }
    }
    return bar;
  }

  private static Scale[] scales(int m) {
    List<Scale> scales = new ArrayList<>();
    int previous = 0;
    for (double size = m; Math.rint(size) >= SHORTEST; size /= THINNING) {
      int length = (int) Math.rint(size);
      int step = Math.max(1, length / 5);
      if (length != previous) {
        double allowance = Math.sqrt(2 * (1 + Math.log(m / (double) length)));
        scales.add(
            new Scale(length, step, (m - length) % step, allowance, Math.sqrt((length - 1) / 3.0)));
      }
      previous = length;
    }
    return scales.toArray(new Scale[0]);
  }

  private double run(
      double[] u,
      double[] sums,
      Scale scale,
      int first,
      int end,
      int step,
      double allowance,
      double bar,
      List<Claim> claims) {
    int length = scale.length;
    double q = length - 1;
    double unit = scale.unit;
    double limit = (bar + allowance) * unit;
    // No stretch has an excess above q times its span, which rules out the many short ones.
    if (limit >= q) {
      return bar;
    }
    for (int j = first; j < end; j += step) {
      int k = j + length;
      // z times unit times the stretch's time on test, which spares a division.
      double excess = 2 * (sums[k - 1] - sums[j]) - q * (u[j] + u[k]);
      double span = u[k] - u[j];
      if (Math.abs(excess) > limit * span && span > 0 && excess * barred <= 0) {
        if (claims != null) {
          claims.add(new Claim(j, k, excess > 0, Math.abs(excess) / span / unit));
        } else {
          limit = Math.abs(excess) / span;
          bar = limit / unit - allowance;
        }
      }
    }
    return bar;
  }
}
