package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.dataset.EventLog;
import org.ageingtest.dataset.PeriodCounts;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.ageingtest.sample.Rows;

/**
 * The named columns that R sent for a job. The rows of a group lie together. Each column is let go
 * once the last group has been read, so that its memory can be reused.
 */
final class Data {
  private final Map<String, double[]> columns = new ConcurrentHashMap<>();

  void put(String name, double[] values) {
    columns.put(name, values);
  }

  /** A whole column, or no values. */
  double[] take(String name) {
    double[] values = columns.remove(name);
    return values == null ? new double[0] : values;
  }

  /** All the rows, without their covariates. */
  Rows rows() {
    double[] time = take("time");
    return new Rows(
        columns.get("entry"),
        null,
        time,
        failed(columns.get("status"), time.length),
        counts(columns.get("weights")),
        null);
  }

  /** What a range of rows holds. */
  Dataset observations(Dataset.Source source, int from, int to) {
    boolean last = to == columns.get("time").length;
    Function<String, double[]> read =
        name -> slice(last ? columns.remove(name) : columns.get(name), from, to);
    List<double[]> values = new ArrayList<>();
    while (columns.containsKey("covariate" + (values.size() + 1))) {
      values.add(read.apply("covariate" + (values.size() + 1)));
    }
    double[] stratum = read.apply("stratum");
    double[] time = read.apply("time");
    int[] pattern = null;
    Covariates covariates = Covariates.NONE;
    if (!values.isEmpty() || stratum != null) {
      // What sorting the rows into their patterns takes.
      Limits.requireHeap("With `adjust`, `x`", (to - from) * (80 + 16.0 * values.size()));
      pattern = new int[to - from];
      covariates = Covariates.of(values.toArray(double[][]::new), stratum, pattern);
      covariates.orderByExit(time, pattern);
    }
    values.clear();
    Rows rows =
        new Rows(
            read.apply("entry"),
            read.apply("lower"),
            time,
            failed(read.apply("status"), to - from),
            counts(read.apply("weights")),
            covariates.patterns() > 1 ? pattern : null);
    return switch (source) {
      case LIFETIMES -> Dataset.of(Lifetimes.of(rows, covariates));
      case EVENTS ->
          new EventLog(rows, read.apply("system"), read.apply("end")).asLifetimes(covariates);
      case PERIODS -> PeriodCounts.of(rows, read.apply("exposure"), covariates);
    };
  }

  private static double[] slice(double[] values, int from, int to) {
    return values == null || (from == 0 && to == values.length)
        ? values
        : Arrays.copyOfRange(values, from, to);
  }

  private static boolean[] failed(double[] status, int rows) {
    boolean[] failed = new boolean[rows];
    for (int i = 0; i < rows; i++) {
      failed[i] = status == null || status[i] == 1;
    }
    return failed;
  }

  private static int[] counts(double[] weights) {
    return weights == null
        ? null
        : Arrays.stream(weights).mapToInt(w -> Request.whole("weights", Math.rint(w))).toArray();
  }
}
