package org.ageingtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ageingtest.sample.Covariates;
import org.ageingtest.sample.FollowUpSink;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Rows;

/** A row of lifetimes, for cases that are small enough to work by hand. */
public record Row(
    double entry, double lower, double time, boolean fails, int count, int stratum, double[] x) {
  public static Row failed(double time) {
    return between(time, time);
  }

  public static Row between(double lower, double time) {
    return new Row(0, lower, time, true, 1, 0, new double[0]);
  }

  public static Row censored(double time) {
    return new Row(0, time, time, false, 1, 0, new double[0]);
  }

  /** A survivor that was watched for an unknown share of a step. */
  public static Row withdrawn(double lower, double time) {
    return new Row(0, lower, time, false, 1, 0, new double[0]);
  }

  public Row from(double age) {
    return new Row(age, lower, time, fails, count, stratum, x);
  }

  public Row times(int units) {
    return new Row(entry, lower, time, fails, units, stratum, x);
  }

  public Row in(int number) {
    return new Row(entry, lower, time, fails, count, number, x);
  }

  public Row at(double... covariates) {
    return new Row(entry, lower, time, fails, count, stratum, covariates);
  }

  public static Lifetimes of(Row... rows) {
    Function<ToDoubleFunction<Row>, double[]> column =
        field -> Arrays.stream(rows).mapToDouble(field).toArray();
    double[][] x =
        IntStream.range(0, rows[0].x.length)
            .mapToObj(j -> column.apply(row -> row.x[j]))
            .toArray(double[][]::new);
    int[] pattern = new int[rows.length];
    Covariates covariates = Covariates.of(x, column.apply(Row::stratum), pattern);
    Rows out = new Rows(rows.length);
    for (int i = 0; i < rows.length; i++) {
      out.add(rows[i].entry, rows[i].lower, rows[i].time, rows[i].fails, rows[i].count, pattern[i]);
    }
    return Lifetimes.of(out, covariates);
  }

  /** Each row as "entry: count in lower-time", or "entry: count past time". */
  public static List<String> listed(Lifetimes data) {
    return IntStream.range(0, data.rows())
        .mapToObj(
            i ->
                data.entry(i)
                    + ": "
                    + data.count(i)
                    + (data.failed(i) ? " in " + data.lower(i) + "-" : " past ")
                    + data.time(i))
        .toList();
  }

  /** An action's units, each as "pattern: entry-time", with "+" and a number if they survive. */
  public static List<String> handedOver(double scale, Consumer<FollowUpSink> source) {
    List<String> units = new ArrayList<>();
    source.accept(
        (pattern, entry, time, survivors) ->
            units.add(
                String.format(Locale.ROOT, "%d: %.4f-%.4f", pattern, entry / scale, time / scale)
                    + (survivors > 0 ? "+" + survivors : "")));
    return units;
  }
}
