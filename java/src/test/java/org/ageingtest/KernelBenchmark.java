package org.ageingtest;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ageingtest.distribution.Draws;
import org.ageingtest.numeric.Sorter;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Decay;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per lifetime of each kernel, and of the library code that three of them replace. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.LIFETIMES)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class KernelBenchmark {
  static final int LIFETIMES = 2000;

  private final Draws draws = new Draws(1);
  private final ContinuousSampler commons = ZigguratSampler.Exponential.of(Draws.stream(1));
  private final double[] y = Support.weibull(new Random(1), LIFETIMES, 1);
  private final double[] out = new double[LIFETIMES];
  private final Sorter sorter = new Sorter();

  /** Null samples of size 50, in enough batches that the processor cannot learn their branches. */
  @State(Scope.Thread)
  public static class Samples {
    @Param({
      "EBU", "EBUL", "HNRBUE", "NBRURP", "BMRL", "IFR", "IFRA", "NBU", "DMRL", "NBUE", "MORAN"
    })
    public AgeingTest test;

    private final Batch[] batches = new Batch[64];
    private final Scratch scratch = new Scratch();
    private TestStatistic statistic;
    private int next;

    @Setup
    public void draw() {
      statistic = TestSpec.of(test).statistic();
      Random random = new Random(1);
      for (int b = 0; b < batches.length; b++) {
        batches[b] = new Batch(LIFETIMES / 50, 50);
        while (batches[b].length() < LIFETIMES) {
          batches[b].addUnitFree(Lifetimes.complete(Support.weibull(random, 50, 1)).cohort());
        }
      }
    }
  }

  @Benchmark
  public double[] drawOurs() {
    draws.exponentials(out, LIFETIMES);
    return out;
  }

  @Benchmark
  public double[] drawCommonsRng() {
    for (int i = 0; i < LIFETIMES; i++) {
      out[i] = commons.sample();
    }
    return out;
  }

  @Benchmark
  public double[] expOurs() {
    Decay.apply(y, y.length, 20, 0.5, out);
    return out;
  }

  @Benchmark
  public double[] expJdk() {
    for (int i = 0; i < LIFETIMES; i++) {
      out[i] = 1 - Math.exp(-0.5 * y[i]);
    }
    return out;
  }

  @Benchmark
  public double[] sortOurs() {
    draws.exponentials(out, LIFETIMES);
    sorter.sort(out, null, 0, LIFETIMES);
    return out;
  }

  @Benchmark
  public double[] sortJdk() {
    draws.exponentials(out, LIFETIMES);
    Arrays.sort(out);
    return out;
  }

  @Benchmark
  public double[] statistic(Samples samples) {
    samples.next = (samples.next + 1) % samples.batches.length;
    samples.statistic.evaluate(samples.batches[samples.next], samples.scratch, out);
    return out;
  }
}
