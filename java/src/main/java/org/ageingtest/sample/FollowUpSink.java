package org.ageingtest.sample;

/** Receives follow-up with exact times: one failure, or one set of censored units, at a time. */
public interface FollowUpSink {
  /**
   * Adds units that were observed from an entry age until a time.
   *
   * @param pattern their covariate pattern
   * @param survivors the number that were censored then, or 0 to add one unit that failed then
   */
  void add(int pattern, double entry, double time, int survivors);
}
