package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Setting;
import org.ageingtest.statistic.TestSpec;

/** Some tests, and the settings that were given for any of them. */
record TestChoice(List<AgeingTest> names, Map<String, Double> settings) {
  /** Each test takes the settings that are its own. */
  List<TestSpec> specs() {
    List<TestSpec> specs = new ArrayList<>();
    for (AgeingTest test : names) {
      Map<String, Double> own = new HashMap<>(settings);
      own.keySet().retainAll(test.settings().stream().map(Setting::name).toList());
      specs.add(new TestSpec(test, own));
    }
    return specs;
  }

  TestSpec only() {
    return specs().get(0);
  }
}
