package org.ageingtest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.design.Dispatcher;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.ExponentialityTest;
import org.ageingtest.inference.Method;
import org.ageingtest.inference.Route;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.inference.TestResult;
import org.ageingtest.published.Form;
import org.ageingtest.published.PaperRoute;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.Recording;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/** What the tests share: reference data, samples, and tolerances from the Monte Carlo error. */
public final class Support {
  /** A correct engine passes a comparison at this many standard errors 99.9993% of the time. */
  public static final double Z = 4.5;

  public static final Simulator TWO_THREADS = new Simulator(2);
  public static final Dispatcher LOCAL = new Dispatcher.Local(TWO_THREADS);
  public static final List<TestSpec> ALL = AgeingTest.builtIn().stream().map(TestSpec::of).toList();
  public static final List<TestSpec> DIRECTED =
      ALL.stream().filter(test -> !test.omnibus()).toList();
  public static final List<TestSpec> ELEVEN = ALL.subList(0, 11);
  public static final List<TestSpec> FIVE = ALL.subList(0, 5);

  /** Ties are taken as they are. */
  public static final Recording EXACT =
      new Recording(Optional.of(0.0), Optional.empty(), Optional.empty());

  private Support() {}

  /** The rows of a file that the R tests read too, without its header. */
  public static List<String[]> reference(String name) {
    try {
      List<String> lines = Files.readAllLines(Path.of("../tests/testthat/reference", name));
      return lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Lifetimes data(String name) {
    List<String[]> rows =
        reference("data.csv").stream().filter(row -> row[0].equals(name)).toList();
    boolean[] failed = new boolean[rows.size()];
    for (int i = 0; i < failed.length; i++) {
      failed[i] = rows.get(i)[2].equals("1");
    }
    return Lifetimes.censored(
        rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray(), failed);
  }

  /** Drawn with the JDK's generator, so independently of the engine's. */
  public static double[] weibull(Random random, int n, double shape) {
    return random.doubles(n).map(u -> Math.pow(-Math.log1p(-u), 1 / shape)).toArray();
  }

  public static TestResult simulate(
      Lifetimes data,
      TestSpec test,
      Alternative alternative,
      Route route,
      long replicates,
      long seed) {
    return ExponentialityTest.run(
        new RecordedData(Dataset.of(data), EXACT, AgeWindow.ALL),
        test,
        Form.INVARIANT,
        new TestOptions(alternative, Method.MONTE_CARLO, route, replicates, seed),
        TWO_THREADS);
  }

  public static double statistic(Lifetimes data, TestSpec test, Route route) {
    return simulate(data, test, Alternative.GREATER, route, 1, 0).statistic();
  }

  public static double statistic(double[] x, TestSpec test) {
    return statistic(Lifetimes.complete(x), test, Route.SPACINGS);
  }

  /** A paper's own statistic. */
  public static double published(double[] x, TestSpec test) {
    return PaperRoute.published(Lifetimes.complete(x), test).value();
  }

  /** Asserts that a share of so many trials agrees with its probability. */
  public static void assertShare(double probability, double share, double trials, Object what) {
    assertEquals(
        probability,
        share,
        Z * Math.sqrt(probability * (1 - probability) / trials) + 1 / trials,
        what.toString());
  }

  /** Constant hazards that depend on normal covariates, under uniform censoring. */
  public static Lifetimes differing(Random random, int n, int covariates) {
    double[][] x = new double[covariates][n];
    double[] time = weibull(random, n, 1);
    boolean[] failed = new boolean[n];
    for (int i = 0; i < n; i++) {
      for (double[] column : x) {
        column[i] = random.nextGaussian();
        time[i] *= Math.exp(column[i] / 3);
      }
      double end = 3 * random.nextDouble();
      failed[i] = time[i] <= end;
      time[i] = Math.min(time[i], end);
    }
    int[] pattern = new int[n];
    Covariates found = Covariates.of(x, null, pattern);
    return Lifetimes.of(new Rows(null, null, time, failed, null, pattern), found);
  }
}
