package org.ageingtest.statistic;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.statistic.TestStatistic.Trait;

/** A test with its settings, checked. Settings that are left out take their defaults. */
public record TestSpec(AgeingTest test, Map<String, Double> settings) {
  public TestSpec {
    Map<String, Double> all = new LinkedHashMap<>();
    for (Setting setting : test.settings()) {
      double value = settings.getOrDefault(setting.name(), setting.standard());
      setting.check(value);
      all.put(setting.name(), value);
    }
    for (String name : settings.keySet()) {
      if (!all.containsKey(name)) {
        throw Kind.ARGUMENT.because("`%s` is not a setting of \"%s\". Remove it.", name, test.id());
      }
    }
    settings = Collections.unmodifiableMap(all);
  }

  /** The test with its default settings. */
  public static TestSpec of(AgeingTest test) {
    return new TestSpec(test, Map.of());
  }

  public TestSpec with(String setting, double value) {
    Map<String, Double> changed = new HashMap<>(settings);
    changed.put(setting, value);
    return new TestSpec(test, changed);
  }

  /** The unit-free measure. */
  public TestStatistic statistic() {
    return test.statistic(settings.values().stream().mapToDouble(value -> value).toArray());
  }

  public boolean omnibus() {
    return statistic().is(Trait.OMNIBUS);
  }
}
