package org.ageingtest.distribution;

import java.util.function.DoubleSupplier;
import org.ageingtest.numeric.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random numbers of one thread, from the stream that it is working on.
 *
 * <p>Exponential draws are a large part of a simulation's time, so they are made in bulk, by a
 * {@link Ziggurat} on {@link Lanes} that the stream seeds. {@code KernelBenchmark} compares that
 * with the sampler of Commons RNG.
 */
public final class Draws implements UniformRandomProvider {
  private final Lanes lanes = new Lanes();
  private final Ziggurat ziggurat = new Ziggurat();
  private final double[] stock = new double[Lanes.COUNT];
  private int taken;
  private int streams;
  private double bound;
  private UniformRandomProvider stream;

  public Draws(long seed) {
    use(stream(seed));
  }

  /** The generator that a seed stands for. */
  public static XoShiRo256PlusPlus stream(long seed) {
    SplitMix64 mixer = new SplitMix64(seed);
    return new XoShiRo256PlusPlus(
        mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
  }

  /** Continues with another stream. Samplers that were built on this object follow. */
  public void use(UniformRandomProvider next) {
    stream = next;
    streams++;
    lanes.seed(next);
    taken = stock.length;
  }

  @Override
  public long nextLong() {
    return stream.nextLong();
  }

  /** How many streams it has been given. */
  int streams() {
    return streams;
  }

  /** One standard exponential draw. */
  public double exponential() {
    restockIfEmpty();
    return stock[taken++];
  }

  /**
   * Fills the start of an array with standard exponential draws.
   *
   * @return an upper bound of them
   */
  public double exponentials(double[] out, int length) {
    double largest = 0;
    for (int from = 0; from < length; ) {
      restockIfEmpty();
      int count = Math.min(stock.length - taken, length - from);
      System.arraycopy(stock, taken, out, from, count);
      largest = Math.max(largest, bound);
      taken += count;
      from += count;
    }
    return largest;
  }

  /** Fills an array with a sorted standard exponential sample, built from its spacings. */
  public void sortedExponentials(double[] out) {
    exponentials(out, out.length);
    Vectors.order(out, 0, out.length, 1);
  }

  private void restockIfEmpty() {
    if (taken == stock.length) {
      bound = ziggurat.fill(lanes.next(), stream, stock);
      taken = 0;
    }
  }

  /** Standard normal draws from this stream. */
  public DoubleSupplier normals() {
    return ZigguratSampler.NormalizedGaussian.of(this)::sample;
  }
}
