package org.ageingtest.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.ageingtest.Support;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.distribution.Family;
import org.ageingtest.model.exponential.ExponentialRegression;
import org.ageingtest.nulls.CohortSampler;
import org.ageingtest.nulls.CompleteSamples;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.nulls.Refitting;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.published.PaperRoute;
import org.ageingtest.published.Papers;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic.Trait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimulatorTest {
  private static final List<Statistic> STATISTICS =
      Support.ALL.stream().map(test -> (Statistic) test.statistic()).toList();

  static List<Experiment> experiments() {
    CohortSampler trial = CohortSampler.trial(30, Family.GAMMA.distribution(2), 0.3, 4);
    Lifetimes melanoma = Support.data("melanoma_survival");
    Lifetimes differing = Support.differing(new Random(1), 30, 2);
    return List.of(
        CompleteSamples.UNIT_FREE.of(30, STATISTICS),
        CompleteSamples.UNSORTED.of(
            30, STATISTICS.stream().filter(s -> !!s.is(Trait.UNORDERED)).toList()),
        trial.experiment(STATISTICS, 20),
        bootstrap(melanoma, AfterFailure.REMOVED),
        bootstrap(differing, AfterFailure.REMOVED),
        bootstrap(differing, AfterFailure.REPAIRED),
        PaperRoute.kaplanMeier(melanoma, TestSpec.of(AgeingTest.NBRURP)).experiment(),
        Papers.nullSamples(
            30, 0.4, Double.POSITIVE_INFINITY, List.of(TestSpec.of(AgeingTest.EBUL))));
  }

  private static Experiment bootstrap(Lifetimes data, AfterFailure after) {
    ExponentialRegression fit = new ExponentialRegression(data);
    NullHypothesis hypothesis = NullHypothesis.of(new Refitting(fit), fit.residuals(), after);
    return hypothesis.study().get().experiment(STATISTICS, hypothesis.size());
  }

  @ParameterizedTest
  @MethodSource("experiments")
  void replicatesAreTheSameOnAnyThreadsAndInAnyPieces(Experiment experiment) {
    Replicates range = Replicates.first(5000, 7);
    double[][] whole = new Simulator(1).values(experiment, range);
    assertArrayEquals(whole, new Simulator(5).values(experiment, range));
    for (Replicates piece : range.split(experiment.subjects(), 3)) {
      assertArrayEquals(
          Arrays.copyOfRange(whole[0], (int) piece.from(), (int) piece.to()),
          Support.TWO_THREADS.values(experiment, piece)[0]);
    }
    assertEquals(5000, Arrays.stream(whole[0]).distinct().count(), "blocks repeat no draws");
  }

  @ParameterizedTest
  @MethodSource("experiments")
  void aReplicateAllocatesNothing(Experiment experiment) {
    long few = allocated(experiment, 5000);
    long many = allocated(experiment, 55_000);
    // The smallest object takes 16 bytes. What remains is a generator for each block.
    assertTrue((many - few) / 50_000.0 < 1, few + " and " + many + " bytes");
  }

  @Test
  void preparedJobsRunOnceAndLeaveTheirRefusalsToBeAskedFor() {
    AtomicInteger runs = new AtomicInteger();
    Lazy<Integer> counted = new Lazy<>(runs::incrementAndGet);
    Lazy<Lifetimes> refused = new Lazy<>(() -> Lifetimes.complete(-1));
    new Simulator(3).prepare(List.of(refused, counted, counted, counted));
    assertEquals(1, runs.get());
    assertEquals(1, counted.get());
    assertThrows(InputException.class, refused::get);
  }

  private static long allocated(Experiment experiment, int replicates) {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Consumer<Outcome> ignore = outcome -> {};
    new Simulator(1).run(experiment, Replicates.first(replicates, 1), ignore);
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  @Test
  void anInterruptStopsAnEndlessRun() {
    Thread caller = Thread.currentThread();
    // Only once, as a helper that is still stopping would otherwise interrupt the next test.
    AtomicBoolean sent = new AtomicBoolean();
    Consumer<Outcome> interrupt =
        outcome -> {
          if (!sent.getAndSet(true)) {
            caller.interrupt();
          }
        };
    Replicates endless = Replicates.first(Long.MAX_VALUE / 2, 1);
    assertThrows(
        CancellationException.class,
        () -> Support.TWO_THREADS.run(experiments().get(0), endless, interrupt));
    assertTrue(Thread.interrupted());
  }

  @Test
  void aFailureOnAHelperThreadReachesTheCaller() {
    Thread caller = Thread.currentThread();
    Consumer<Outcome> fail =
        outcome -> {
          if (Thread.currentThread() != caller) {
            throw new ArithmeticException();
          }
        };
    Replicates endless = Replicates.first(Long.MAX_VALUE / 2, 1);
    assertThrows(
        ArithmeticException.class,
        () -> Support.TWO_THREADS.run(experiments().get(0), endless, fail));
  }

  @Test
  void progressEndsAtOne() {
    Experiment experiment = experiments().get(0);
    Simulator simulator = new Simulator(2);
    simulator.progress().begin("Half", experiment.cost() * 6000);
    simulator.values(experiment, Replicates.first(3000, 1));
    assertEquals(0.5, simulator.progress().fraction(), 1e-12);
  }
}
