package org.ageingtest.record;

import java.util.function.IntToDoubleFunction;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Units;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Failures that share an interval, placed evenly over its time at risk. Imputing them under one
 * hazard for all ages would make it seem to rise or fall inside each interval.
 */
public final class Spread {
  private static final double GOLDEN = 0.6180339887498949;

  private Spread() {}

  /** Whether the intervals are those of one schedule: no two overlap, but for late entries. */
  public static boolean possible(Lifetimes data) {
    double previous = 0;
    double end = 0;
    double start = -1;
    for (int i = 0; i < data.rows(); i++) {
      if (data.imprecise(i)) {
        if (data.time(i) > end) {
          previous = end;
          end = data.time(i);
          start = -1;
        }
        boolean joined = data.entry(i) > 0 && Lifetimes.sameTime(data.lower(i), data.entry(i));
        if (Lifetimes.later(previous, data.lower(i))
            || (!joined && start >= 0 && Lifetimes.later(data.lower(i), start))) {
          return false;
        }
        start = joined ? start : data.lower(i);
      }
    }
    return true;
  }

  /**
   * Hands over exact times, in the data's unit.
   *
   * @param order the rows, in the order in which an interval's places are dealt to them
   */
  public static void of(Lifetimes data, int[] order, Units out) {
    // An interval is known by its first row, which starts earliest.
    int[] heads = new int[data.rows()];
    int[] failures = new int[data.rows()];
    for (int i = 0, head = -1; i < data.rows(); i++) {
      if (data.imprecise(i)) {
        head = head >= 0 && data.time(head) == data.time(i) ? head : i;
        heads[i] = head;
        failures[head] += data.count(i);
      }
    }
    double[] rates = rates(data, failures);
    int[] dealt = new int[data.rows()];
    for (int i : order) {
      if (!data.failed(i)) {
        out.add(data.cell(i), data.entry(i), data.time(i), data.count(i));
        continue;
      }
      int head = heads[i];
      boolean mixed = data.adjusted() || data.entersLate();
      long stride = data.imprecise(i) && mixed ? stride(failures[head]) : 1;
      double leaving = Math.expm1(-rates[head] * (data.time(i) - data.lower(i)));
      for (int k = 0; k < data.count(i); k++) {
        double time = data.lower(i);
        if (data.imprecise(i)) {
          double place = (double) (dealt[head]++ * stride % failures[head]) + 0.5;
          time -= Math.log1p(leaving * place / failures[head]) / rates[head];
        }
        out.add(data.cell(i), data.entry(i), time, 0);
      }
    }
  }

  /** The hazard in each interval, by its first row. */
  private static double[] rates(Lifetimes data, int[] failures) {
    StepHazard hazard = new StepHazard(data);
    double[] rates = new double[data.rows()];
    for (int head = 0; head < data.rows(); head++) {
      if (failures[head] > 0) {
        double from = data.lower(head);
        int first = data.firstRowFrom(from * (1 + 1e-8), i -> from > 0);
        int last = data.firstRowFrom(data.time(head), i -> true);
        IntToDoubleFunction exit = i -> data.imprecise(i) ? Double.NaN : data.time(i);
        rates[head] = failures[head] / hazard.exposure(from, data.time(head), first, last, exit);
      }
    }
    return rates;
  }

  /** Steps of this length visit every place once, and scatter neighbours. */
  private static long stride(int places) {
    int stride = (int) Math.ceil(GOLDEN * places);
    while (ArithmeticUtils.gcd(stride, places) > 1) {
      stride++;
    }
    return stride;
  }
}
