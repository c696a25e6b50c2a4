package org.ageingtest.simulation;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;

/** The replicates numbered {@code from} up to, but not including, {@code to}, under a seed. */
public record Replicates(long seed, long from, long to) {
  /** The first so many replicates. */
  public static Replicates first(long count, long seed) {
    return new Replicates(seed, 0, count);
  }

  /**
   * A seed for one part of a study that depends on what the part is, and not on the other parts.
   */
  public static long seedFor(long seed, double... labels) {
    long mixed = seed;
    for (double label : labels) {
      mixed = new SplitMix64(mixed).nextLong() ^ Double.doubleToLongBits(label);
    }
    return new SplitMix64(mixed).nextLong();
  }

  public long count() {
    return to - from;
  }

  /** Cuts the range, between blocks, into about so many pieces. */
  public List<Replicates> split(int subjects, long pieces) {
    long block = Experiment.blockSize(subjects);
    long step = block * ((count() + block * pieces - 1) / (block * pieces));
    List<Replicates> parts = new ArrayList<>();
    for (long start = from; start < to; start += step) {
      parts.add(new Replicates(seed, start, Math.min(start + step, to)));
    }
    return parts;
  }
}
