package org.ageingtest.inference;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.ageingtest.nulls.Control;
import org.ageingtest.nulls.NullDistribution;
import org.ageingtest.published.Form;
import org.ageingtest.published.PaperRoute;
import org.ageingtest.rounding.RoundingAssumption;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.TestSpec;
import org.ageingtest.statistic.TestStatistic;
import org.ageingtest.statistic.TestStatistic.Trait;

/** A test by one of the papers' routes: their own statistic, or the Kaplan-Meier curve. */
final class PaperTest {
  private PaperTest() {}

  static TestResult run(Prepared data, TestSpec test, Form form, TestOptions options) {
    Simulator simulator = data.simulator;
    data.record.dataset().requireLifetimes("A paper's route");
    if (data.record.rounding().filter(rounding -> !rounding.detected()).isPresent()) {
      throw Kind.UNSUPPORTED.because(
          "`resolution` needs the default `censoring` and `form`, as the papers' routes cannot correct for rounding.");
    }
    Lifetimes lifetimes = data.record.recorded();
    boolean published = form == Form.PUBLISHED;
    PaperRoute route =
        published ? PaperRoute.published(lifetimes, test) : PaperRoute.kaplanMeier(lifetimes, test);
    NullDistribution distribution =
        options.method() == Method.ASYMPTOTIC
            ? route.limit().orElseThrow(() -> noLimit(form))
            : route.simulate(options.control(), options.seed(), simulator);
    PValue p = PValue.of(route.value(), route.value(), distribution, options.alternative());
    Supplier<NullDistribution> glance = () -> route.simulate(Control.glance(), 0, simulator);
    Optional<Double> trueLevel = Warnings.poorLevel(options.alternative(), distribution, glance);
    TestStatistic statistic = test.statistic();
    boolean fallible =
        statistic.is(Trait.UNSAFE_SIGN)
            || (route.assumedTail() > 0 && statistic.age().orElse(0) == 0);
    List<RoundingAssumption> read = List.of(data.record.asGiven());
    Counts counts = Counts.of(data.record, published ? OptionalDouble.empty() : statistic.age());
    Diagnostics diagnostics =
        Diagnostics.of(data.record, read, List.of(), Optional.empty(), data.misleading(test));
    boolean opposed = !published && fallible && Warnings.opposed(data, p);
    Warnings warnings = new Warnings(opposed, route.assumedTail(), trueLevel);
    return new TestResult(route.value(), route.value(), p, counts, diagnostics, warnings);
  }

  private static InputException noLimit(Form form) {
    return Kind.UNSUPPORTED.because(
        "`method = \"asymptotic\"` is not available with %s. Use `method = \"monte-carlo\"`, or %s.",
        form == Form.PUBLISHED ? "`form = \"published\"` on censored data" : "`censoring = \"km\"`",
        form == Form.PUBLISHED ? "`form = \"invariant\"`" : "`censoring = \"spacings\"`");
  }
}
