package org.ageingtest.rounding;

import org.ageingtest.numeric.Chance;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Schedule;
import org.ageingtest.sample.Units;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Failures that share an interval, placed evenly over its time at risk. Imputing them under one
 * hazard for all ages would make it seem to rise or fall inside each interval.
 */
final class Spread {
  private static final double GOLDEN = 0.6180339887498949;

  private Spread() {}

  /**
   * Hands over exact times, in the data's unit.
   *
   * @param hazards the cumulative hazard of each step
   * @param order the rows, in the order in which a step's places are dealt to them
   */
  static void of(Lifetimes data, Schedule steps, double[] hazards, int[] order, Units out) {
    int[] failures = new int[steps.size()];
    for (int i = 0; i < data.rows(); i++) {
      if (data.intervalCensored(i)) {
        failures[steps.step(data.time(i))] += data.count(i);
      }
    }
    int[] dealt = new int[steps.size()];
    for (int i : order) {
      if (!data.intervalCensored(i)) {
        data.handOver(i, data.entry(i), data.time(i), out);
        continue;
      }
      int step = steps.step(data.time(i));
      long stride = data.adjusted() || data.entersLate() ? stride(failures[step]) : 1;
      double width = data.time(i) - data.lower(i);
      double z = Math.max(1e-9, hazards[step] * (width / (data.time(i) - steps.starts()[step])));
      double leaving = Chance.of(z) / failures[step];
      for (int k = 0; k < data.count(i); k++) {
        double place = (double) (dealt[step]++ * stride % failures[step]) + 0.5;
        double time = data.lower(i) - Math.log1p(-leaving * place) / z * width;
        out.add(data.pattern(i), data.entry(i), time, 0);
      }
    }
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
