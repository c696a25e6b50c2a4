package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Setting;
import org.ageingtest.statistic.TestSpec;

/**
 * Some tests, and the settings that were given for any of them.
 *
 * @param functions the number of each test that is the user's own function, in their order
 */
record TestChoice(List<AgeingTest> names, Map<String, Double> settings, List<Integer> functions) {
  /** Each test takes the settings that are its own. */
  List<TestSpec> specs() {
    List<TestSpec> specs = new ArrayList<>();
    Iterator<Integer> next = functions.iterator();
    for (AgeingTest test : names) {
      Map<String, Double> own = new HashMap<>(settings);
      own.keySet().retainAll(test.settings().stream().map(Setting::name).toList());
      specs.add(
          test == AgeingTest.OWN
              ? TestSpec.of(test).with("function", next.next())
              : new TestSpec(test, own));
    }
    return specs;
  }

  TestSpec only() {
    return specs().get(0);
  }
}
