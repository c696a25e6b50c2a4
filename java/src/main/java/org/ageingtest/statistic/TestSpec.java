package org.ageingtest.statistic;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ageingtest.sample.InputException;
import org.ageingtest.statistic.published.CensoredStatistic;
import org.ageingtest.statistic.published.PublishedStatistic;

/**
 * A test with its settings, checked. Settings that are left out take their defaults.
 *
 * @param published whether it is the paper's statistic, in the data's unit, and not the unit-free
 *     one
 */
public record TestSpec(AgeingTest test, Map<String, Double> settings, boolean published) {
  public TestSpec {
    Map<String, Double> all = new LinkedHashMap<>();
    for (Setting setting : test.settings()) {
      double value = settings.getOrDefault(setting.name(), setting.standard());
      setting.check(value);
      all.put(setting.name(), value);
    }
    for (String name : settings.keySet()) {
      if (!all.containsKey(name)) {
        throw new InputException(
            InputException.Kind.ARGUMENT,
            "`%s` is not a setting of \"%s\". Remove it.",
            name,
            test.id());
      }
    }
    settings = Collections.unmodifiableMap(all);
  }

  /** The invariant form with the default settings. */
  public static TestSpec of(AgeingTest test) {
    return new TestSpec(test, Map.of(), false);
  }

  public TestSpec with(String setting, double value) {
    Map<String, Double> changed = new HashMap<>(settings);
    changed.put(setting, value);
    return new TestSpec(test, changed, published);
  }

  public TestSpec asPublished() {
    return new TestSpec(test, settings, true);
  }

  /** The statistic for complete samples, in the chosen form. */
  public Statistic statistic() {
    return published ? publishedStatistic() : measure();
  }

  /** The unit-free measure. */
  public Measure measure() {
    return test.measure(values());
  }

  public boolean omnibus() {
    return measure() instanceof Omnibus;
  }

  public PublishedStatistic publishedStatistic() {
    return test.published(values());
  }

  /** The paper's statistic for censored data. */
  public CensoredStatistic censoredStatistic() {
    requireCensoredForm();
    return (CensoredStatistic) publishedStatistic();
  }

  /** Refuses a test whose paper has no statistic for censored data. */
  public void requireCensoredForm() {
    if (publishedStatistic() instanceof CensoredStatistic) {
      return;
    }
    throw new InputException(
        InputException.Kind.UNSUPPORTED,
        "`form = \"published\"` cannot take censored data for \"%s\", whose paper has no censored"
            + " statistic. Use `form = \"invariant\"`.",
        test.id());
  }

  private double[] values() {
    double[] values = new double[settings.size()];
    int i = 0;
    for (double value : settings.values()) {
      values[i++] = value;
    }
    return values;
  }
}
