package org.ageingtest.bridge;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ageingtest.distribution.Family;
import org.ageingtest.model.family.Families;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Limits;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.TestSpec;

/**
 * The request for what only Java lists: the tests, the families that studies simulate, the models
 * that can be fitted, and the limits on rows.
 */
record Registry() implements Request {
  /** The reply. */
  record Listing(
      Map<String, Entry> tests,
      List<String> families,
      Map<String, String> models,
      int rows,
      int tableRows) {}

  /** One test. */
  record Entry(AgeingTest.Names names, Map<String, Double> settings, boolean omnibus) {}

  @Override
  public Object run(Context context) {
    Map<String, Entry> tests = new LinkedHashMap<>();
    for (AgeingTest test : AgeingTest.builtIn()) {
      TestSpec spec = TestSpec.of(test);
      tests.put(test.id(), new Entry(test.names(), spec.settings(), spec.omnibus()));
    }
    List<String> families = Arrays.stream(Family.values()).map(Family::id).toList();
    Map<String, String> models = new LinkedHashMap<>();
    Families.ALL.forEach(model -> models.put(model.name(), model.description()));
    return new Listing(tests, families, models, Lifetimes.MOST_ROWS, Limits.TABLE_ROWS);
  }
}
