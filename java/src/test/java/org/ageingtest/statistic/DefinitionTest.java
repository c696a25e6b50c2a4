package org.ageingtest.statistic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ageingtest.Support;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Lifetimes;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each statistic against its definition, computed the slow way. */
class DefinitionTest {
  private static final MathContext DIGITS = new MathContext(150);

  /** Whole numbers with zeros and ties, or a continuous sample. */
  private static double[] sample(long seed, int n) {
    Random random = new Random(seed);
    double[] x =
        random.nextBoolean()
            ? Support.weibull(random, n, 0.7)
            : random.ints(n, 0, 9).asDoubleStream().toArray();
    x[0] = 4;
    Arrays.sort(x);
    return x;
  }

  private static double score(double a, double b) {
    return a == b ? 0.5 : a > b ? 1 : 0;
  }

  @Property(tries = 300, seed = "1")
  void countingTestsScoreEveryPairAndTriple(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 30) int n) {
    double[] x = sample(seed, n);
    double[] d =
        IntStream.range(0, n)
            .mapToDouble(i -> (n - i) * (x[i] - (i == 0 ? 0 : x[i - 1])))
            .toArray();
    double ifr = 0;
    double ifra = 0;
    double nbu = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        ifr += i < j ? score(d[i], d[j]) : 0;
        ifra += i != j ? score(x[i], x[j] / 2) : 0;
        for (int k = j + 1; k < n; k++) {
          nbu += i != j && i != k ? score(x[i], x[j] + x[k]) : 0;
        }
      }
    }
    double pairs = n * (n - 1.0);
    assertEquals(2 * ifr / pairs - 0.5, Support.statistic(x, TestSpec.of(AgeingTest.IFR)), 1e-14);
    assertEquals(
        ifra / pairs - 2.0 / 3,
        Support.statistic(x, TestSpec.of(AgeingTest.IFRA).with("ratio", 0.5)),
        1e-14);
    assertEquals(
        0.25 - 2 * nbu / (pairs * (n - 2)),
        Support.statistic(x, TestSpec.of(AgeingTest.NBU)),
        1e-14);
  }

  @Property(tries = 200, seed = "1")
  void nbrurpAveragesItsKernel(@ForAll long seed, @ForAll @IntRange(min = 3, max = 30) int n) {
    double[] x = sample(seed, n);
    double mean = StatUtils.mean(x);
    double invariant = 0;
    double published = 0;
    for (double a : x) {
      for (double b : x) {
        double m = Math.min(a, b) / mean;
        invariant += m - 1 + Math.exp(-m) - (b / mean - 1 + Math.exp(-m) * (1 + m - b / mean)) / 2;
        published +=
            Math.min(a, b)
                + Math.expm1(-Math.min(a, b))
                - (a + (b > a ? (2 + a - b) * Math.exp(-a) : 0)) / 2
                + 0.5;
      }
    }
    assertEquals(invariant / n / n, Support.statistic(x, TestSpec.of(AgeingTest.NBRURP)), 1e-13);
    assertEquals(
        published / n / n / mean, Support.published(x, TestSpec.of(AgeingTest.NBRURP)), 1e-13);
  }

  @Test
  void publishedBmrlAveragesItsKernel() {
    double[] x = Support.weibull(new Random(1), 30, 1.5);
    double t0 = 0.4;
    double sum = 0;
    for (double a : x) {
      for (double b : x) {
        double e = Math.exp(t0 - b);
        sum += a != b && a > t0 && b > t0 ? a - a * e + t0 * e - b + 1 - e : 0;
      }
    }
    assertEquals(
        sum / (30 * 29), Support.published(x, TestSpec.of(AgeingTest.BMRL).with("t0", t0)), 1e-14);
  }

  @ParameterizedTest
  @CsvSource({
    "0.2, 0.5",
    "0.5, 0.2",
    "0.3, 0.300000000001",
    "1, 0.999999999",
    "1e-12, 0.5",
    "0.5, 1e-12",
    "1e-9, 2e-9",
    "9e-4, 9.5e-4",
    "1e-3, 1.1e-3",
    "1e-20, 1e-25",
    "5, 40"
  })
  void ebulKeepsItsDigitsWhereTheFormulaCancels(double s, double beta) {
    // Their mean is 1, exactly.
    double[] y = {0, 0.125, 0.25, 0.375, 0.75, 4.5};
    BigDecimal a = new BigDecimal(s);
    BigDecimal b = new BigDecimal(beta);
    BigDecimal one = BigDecimal.ONE;
    BigDecimal top =
        a.multiply(b.add(one))
            .multiply(decay(y, b))
            .subtract(b.multiply(a.add(one)).multiply(decay(y, a)));
    double exact =
        top.divide(a.multiply(b).multiply(a.add(one)).multiply(b.subtract(a)), DIGITS)
            .doubleValue();
    assertEquals(
        exact,
        Support.statistic(y, TestSpec.of(AgeingTest.EBUL).with("s", s).with("beta", beta)),
        1e-12);
  }

  /** The mean of 1 - exp(-rate y), by the power series. */
  private static BigDecimal decay(double[] y, BigDecimal rate) {
    BigDecimal sum = BigDecimal.ZERO;
    for (double value : y) {
      BigDecimal term = BigDecimal.ONE;
      for (int k = 1; k < 800; k++) {
        term =
            term.multiply(rate.multiply(new BigDecimal(-value)))
                .divide(BigDecimal.valueOf(k), DIGITS);
        sum = sum.subtract(term, DIGITS);
      }
    }
    return sum.divide(BigDecimal.valueOf(y.length), DIGITS);
  }

  @Test
  void ebulAtOneIsEbu() {
    double[] x = Support.weibull(new Random(1), 40, 2);
    assertEquals(
        Support.statistic(x, TestSpec.of(AgeingTest.EBU)),
        Support.statistic(x, TestSpec.of(AgeingTest.EBUL).with("s", 1).with("beta", 1)),
        1e-15);
  }

  @Test
  void noCountOverflowsInAHundredThousand() {
    // Equal gaps make the spacings fall throughout, and no lifetime reaches twice another.
    double[] x = IntStream.range(0, 100_000).mapToDouble(i -> 1e6 + i).toArray();
    assertEquals(0.5, Support.statistic(x, TestSpec.of(AgeingTest.IFR)), 1e-12);
    assertEquals(1 - 1 / 1.44, Support.statistic(x, TestSpec.of(AgeingTest.IFRA)), 1e-12);
    // Half are 1 and half are 3: a triple counts when x_i is 3 and both summands are 1.
    Arrays.setAll(x, i -> 1 + 2 * (i % 2));
    Batch batch = new Batch(1, x.length);
    batch.addUnitFree(Lifetimes.complete(x).cohort());
    assertEquals(0.25 - 5e4 * 5e4 * 49_999 / (1e5 * 99_999 * 99_998), new Nbu().of(batch), 1e-12);
  }

  @Property(tries = 30, seed = "1")
  void roughCountsAreCloseOnAnySample(
      @ForAll long seed, @ForAll @IntRange(min = 10, max = 3000) int n) {
    Random random = new Random(seed);
    Batch batch = new Batch(1, n);
    batch.addUnitFree(
        Lifetimes.complete(Support.weibull(random, n, Math.exp(random.nextDouble(-1, 1))))
            .cohort());
    for (TestStatistic statistic : List.of(new Nbu(), new Ifr())) {
      // Neither error can move a verdict: the second applies only past two standard deviations.
      double exact = statistic.of(batch);
      assertEquals(
          exact,
          statistic.rough(n).of(batch),
          Math.max(0.1 * statistic.nullSd(n), 0.05 * Math.abs(exact)));
    }
  }
}
