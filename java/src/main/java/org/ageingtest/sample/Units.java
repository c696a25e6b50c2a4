package org.ageingtest.sample;

/** Takes exact follow-up, one failure or one lot of survivors at a time. */
public interface Units {
  /** Adds so many censored units, or with 0, one failure. */
  void add(int pattern, double entry, double time, int survivors);
}
