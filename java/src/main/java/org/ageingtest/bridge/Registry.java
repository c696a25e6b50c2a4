package org.ageingtest.bridge;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ageingtest.family.Family;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/** The request for what only Java lists: the tests, the families, and the limit on rows. */
record Registry() implements Request<Registry.Listing> {
  /** The reply. */
  record Listing(Map<String, Entry> tests, List<String> families, int rows) {}

  /** One test. */
  record Entry(
      String label,
      String words,
      String dualLabel,
      String dualWords,
      Map<String, Double> settings,
      boolean screened,
      boolean omnibus) {}

  @Override
  public Listing run(Context context) {
    Map<String, Entry> tests = new LinkedHashMap<>();
    for (AgeingTest test : AgeingTest.builtIn()) {
      TestSpec spec = TestSpec.of(test);
      tests.put(
          test.id(),
          new Entry(
              test.label(),
              test.words(),
              test.dualLabel(),
              test.dualWords(),
              spec.settings(),
              test.namesClass(),
              spec.omnibus()));
    }
    List<String> families = Arrays.stream(Family.values()).map(Family::id).toList();
    return new Listing(tests, families, Lifetimes.MOST_ROWS);
  }
}
