package org.ageingtest.model.family;

import org.ageingtest.sample.Lifetimes;

/**
 * The change of scale t = (age - origin) / unit under which a family's hazard is written. It is
 * taken from the failures, so that a fit takes the same steps in any unit of time, and so that
 * powers and exponentials of t stay in range.
 */
public record AgeScale(double origin, double unit) {
  /** Returns the scale whose origin is 0, and whose unit is the failures' geometric mean age. */
  public static AgeScale proportional(Lifetimes data) {
    double sumOfLogs = 0;
    double failures = 0;
    for (int i = 0; i < data.rows(); i++) {
      if (data.failed(i) && data.time(i) > 0) {
        sumOfLogs += data.count(i) * Math.log(data.time(i));
        failures += data.count(i);
      }
    }
    return new AgeScale(0, failures > 0 ? Math.exp(sumOfLogs / failures) : data.last());
  }

  /**
   * Returns the scale whose origin is the failures' mean age, and whose unit is the time from the
   * start of follow-up until then.
   */
  public static AgeScale centred(Lifetimes data) {
    double start = data.start();
    double meanWait = 0;
    for (int i = 0; i < data.rows(); i++) {
      if (data.failed(i)) {
        meanWait += (data.time(i) - start) * (data.count(i) / (double) data.failures());
      }
    }
    return new AgeScale(start + meanWait, meanWait > 0 ? meanWait : data.last());
  }

  /** Converts an age in the data's unit to this scale. */
  public double apply(double age) {
    return (age - origin) / unit;
  }
}
