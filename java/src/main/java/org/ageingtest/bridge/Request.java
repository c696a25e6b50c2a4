package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.ageingtest.design.Design;
import org.ageingtest.design.Truth;
import org.ageingtest.family.Family;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.Method;
import org.ageingtest.inference.Route;
import org.ageingtest.inference.TestOptions;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Recording;
import org.ageingtest.sample.Rounding;
import org.ageingtest.statistic.AgeingTest;
import org.ageingtest.statistic.Setting;
import org.ageingtest.statistic.TestSpec;

/**
 * What R asks for. Each operation reads only the members that it needs. Whole numbers come as
 * doubles, so that one past the range of an int is refused by name, and not wrapped round.
 *
 * @param ends the row after the last of each group
 * @param grouped whether the user asked for groups, even if there is one
 */
record Request(
    String operation,
    int threads,
    int workers,
    long seed,
    List<Integer> ends,
    boolean grouped,
    List<String> tests,
    Map<String, Double> settings,
    String form,
    String alternative,
    String method,
    String censoring,
    Double resolution,
    String rounding,
    Double replicates,
    List<Double> sizes,
    List<Double> levels,
    List<String> families,
    List<Double> thetas,
    double alpha,
    double power,
    double censored,
    Double followUp,
    Double scale,
    boolean thrifty,
    String task) {

  /** Each test takes the settings that are its own. */
  List<TestSpec> specs() {
    List<TestSpec> specs = new ArrayList<>();
    for (String name : tests) {
      AgeingTest test = Json.constant(AgeingTest.class, name);
      Map<String, Double> own = new HashMap<>(settings);
      own.keySet().retainAll(test.settings().stream().map(Setting::name).toList());
      specs.add(new TestSpec(test, own, "published".equals(form)));
    }
    return specs;
  }

  Alternative direction() {
    return Json.constant(Alternative.class, alternative);
  }

  TestOptions options() {
    return new TestOptions(
        direction(),
        Json.constant(Method.class, method),
        Json.constant(Route.class, censoring),
        replicates.longValue(),
        seed);
  }

  Recording recording() {
    return new Recording(
        resolution,
        rounding == null || rounding.equals("auto")
            ? null
            : Json.constant(Rounding.Convention.class, rounding));
  }

  OptionalInt askedReplicates() {
    return replicates == null ? OptionalInt.empty() : OptionalInt.of(whole("B", replicates));
  }

  Design design() {
    double end = followUp == null ? Double.POSITIVE_INFINITY : followUp;
    return new Design(alpha, direction(), censored, end, whole("B", replicates), seed, thrifty);
  }

  List<Integer> subjects() {
    return sizes.stream().map(n -> whole("n", n)).toList();
  }

  /** Every family at every theta, or R's own law if no family is named. */
  List<Truth> truths() {
    if (families == null) {
      return List.of(Truth.SUPPLIED);
    }
    List<Truth> truths = new ArrayList<>();
    for (String family : families) {
      thetas.forEach(
          theta -> truths.add(new Truth(Json.constant(Family.class, family), theta, scale)));
    }
    return truths;
  }

  static int whole(String name, double value) {
    if (value > Integer.MAX_VALUE) {
      throw new InputException(
          InputException.Kind.LIMIT,
          "`%s` = %s is far past the limit. See ?ageingtest for the limits.",
          name,
          value);
    }
    return (int) value;
  }
}
