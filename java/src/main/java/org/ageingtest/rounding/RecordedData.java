package org.ageingtest.rounding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.dataset.AfterFailure;
import org.ageingtest.dataset.Bursts;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.dataset.Dataset.Source;
import org.ageingtest.model.family.Families;
import org.ageingtest.numeric.Lazy;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Splits;

/**
 * One group's data as they were recorded, with every {@link RoundingAssumption} that they allow.
 *
 * <p>A wrong guess among the assumptions would move a statistic by an amount that does not shrink
 * as the sample grows. So none is made. A conclusion must hold under each assumption, and a
 * confidence interval spans them. Every list of assumptions here begins with the likeliest.
 */
public final class RecordedData {
  /**
   * Rounding that the user did not declare is ignored if it moves a test statistic by less than
   * this many standard deviations.
   */
  public static final double NOTICEABLE = 0.1;

  private final Dataset dataset;
  private final Recording recording;
  private final AgeWindow window;

  /** The lifetimes, with the pieces of any follow-up that was split into rows joined again. */
  private final Lifetimes joined;

  private final AfterFailure afterFailure;
  private final AssumptionFactory factory;
  private final RoundingAssumption asGiven;
  private final List<Rounding> roundings;

  /** The assumptions of those roundings, which may leave the observed fraction to each fit. */
  private final List<RoundingAssumption> candidates;

  private final RoundingAssumption simplest;
  private final Lazy<List<RoundingAssumption>> ifNoneFailYoung =
      new Lazy<>(this::listIfNoneFailYoung);
  private final Lazy<Boolean> inspectedOnce = new Lazy<>(this::findInspectedOnce);
  private final Lazy<Boolean> roundingMatters =
      new Lazy<>(() -> !mayIgnoreRounding() || tooFewFailures() || !shiftIsNegligible());

  /** Takes lifetimes about whose recording nothing is known. */
  public RecordedData(Lifetimes lifetimes) {
    this(Dataset.of(lifetimes), Recording.UNKNOWN, AgeWindow.ALL);
  }

  /**
   * Takes data for a test.
   *
   * @throws InputException if there are fewer than three failures
   */
  public RecordedData(Dataset dataset, Recording recording, AgeWindow window) {
    this(dataset, recording, window, dataset.lifetimes().testable());
  }

  /**
   * Takes data in which identical units may have under three failures, as these still bound a life.
   */
  public static RecordedData allowingFewFailures(
      Dataset dataset, Recording recording, AgeWindow window) {
    Lifetimes data = dataset.lifetimes();
    boolean boundsALife = !data.adjusted() && data.last() > 0;
    return new RecordedData(dataset, recording, window, boundsALife ? data : data.testable());
  }

  private RecordedData(Dataset dataset, Recording recording, AgeWindow window, Lifetimes data) {
    this.dataset = dataset;
    this.recording = recording;
    this.window = window;
    joined = Splits.join(data);
    afterFailure =
        dataset.source() == Source.EVENTS ? AfterFailure.REPAIRED : AfterFailure.of(joined);
    factory = new AssumptionFactory(joined, recording, window, dataset.standIns());
    asGiven = factory.asGiven();
    requireUsable(asGiven.lifetimes());
    roundings = Rounding.allowed(joined, recording);
    candidates =
        roundings.isEmpty()
            ? List.of(asGiven)
            : roundings.stream().flatMap(factory::assumptionsOf).toList();
    RoundingAssumption first = candidates.get(0);
    simplest =
        !roundings.isEmpty() && first.estimatesObservedFraction()
            ? first.withObservedFraction(1)
            : first;
  }

  /** Returns whether there are under three failures, which is too few for any test or fit. */
  public boolean tooFewFailures() {
    return joined.failures() < Cohort.FEWEST_FAILURES;
  }

  /**
   * Returns these data.
   *
   * @throws InputException if they are too few for a test
   */
  public RecordedData testable() {
    joined.testable();
    return this;
  }

  public Dataset dataset() {
    return dataset;
  }

  /** Returns the rows as the user wrote them, within the window of ages. */
  public Lifetimes recorded() {
    return dataset.ofUnits() ? window.of(dataset.lifetimes()) : asGiven.lifetimes();
  }

  public AfterFailure afterFailure() {
    return afterFailure;
  }

  /** Returns the likeliest rounding, whether it was declared or detected. */
  public Optional<Rounding> rounding() {
    return roundings.stream().findFirst();
  }

  /**
   * Returns the assumption that nothing was rounded. Intervals that the user gave stay intervals.
   */
  public RoundingAssumption asGiven() {
    return asGiven;
  }

  /**
   * Returns the likeliest assumption, with survivors observed to the end of their last interval. It
   * needs no fit.
   */
  public RoundingAssumption simplest() {
    return simplest;
  }

  /**
   * Returns the fits that {@link #forTests} needs, as jobs for a caller with threads to spare.
   * There are none unless the rounding matters.
   */
  public List<Supplier<?>> independentFits() {
    List<Supplier<?>> jobs = new ArrayList<>();
    if (candidates.size() + ifNoneFailYoung().size() > 1
        && !tooFewFailures()
        && roundingMatters.get()) {
      ifNoneFailYoung().forEach(one -> jobs.add(() -> one.fit(Families.WEIBULL)));
      candidates.forEach(one -> jobs.add(0, one::withEachEstimatedFraction));
    }
    return jobs;
  }

  /** Returns the assumptions under which a test must reject. Each has a fixed observed fraction. */
  public List<RoundingAssumption> forTests() {
    List<List<RoundingAssumption>> fixed =
        AcrossAssumptions.of(candidates, RoundingAssumption::withEachEstimatedFraction)
            .orElse(List.of());
    // One that was refused stays in the list, so that it is refused again, and bars any conclusion.
    return IntStream.range(0, candidates.size())
        .boxed()
        .flatMap(k -> fixed.get(k).isEmpty() ? Stream.of(candidates.get(k)) : fixed.get(k).stream())
        .toList();
  }

  /**
   * Returns the assumptions for a nonparametric curve, which ignores rounding that is very fine.
   */
  public List<RoundingAssumption> forCurves() {
    return roundingMatters.get() ? forTests() : List.of(asGiven);
  }

  /**
   * Returns the assumptions for the shape test, which ties would upset however fine the rounding.
   */
  public List<RoundingAssumption> forShape() {
    if (!roundingMatters.get()) {
      return List.of(simplest);
    }
    return forTests().stream()
        .flatMap(one -> Stream.of(one, one.withPreviousHazard()))
        .distinct()
        .toList();
  }

  /**
   * Returns the assumptions for a parametric model. Few models allow a failure at age 0, so if
   * there is a time of 0, rounding matters however fine it is.
   */
  public List<RoundingAssumption> forModels() {
    if (roundingMatters.get()) {
      return candidates;
    }
    return List.of(asGiven.lifetimes().time(0) == 0 ? simplest : asGiven);
  }

  /**
   * Returns the assumptions that a shape reports. The first has the Weibull's observed fraction.
   */
  public List<RoundingAssumption> forReport() {
    return roundingMatters.get() && !tooFewFailures() ? forTests() : forModels();
  }

  /**
   * Returns further assumptions for a parametric model. Times without zeros are taken as rounded
   * up, since under a constant hazard any other rule would give some zeros. But if the hazard rises
   * and hardly any unit fails young, the other rules are possible too.
   */
  public List<RoundingAssumption> ifNoneFailYoung() {
    return ifNoneFailYoung.get();
  }

  private List<RoundingAssumption> listIfNoneFailYoung() {
    return rounding()
        .filter(way -> way.guessed() && way.convention() == Convention.UP && roundingMatters.get())
        .stream()
        .flatMap(
            way -> Stream.of(Convention.NEAREST, Convention.DATES, Convention.DOWN).map(way::as))
        .flatMap(factory::assumptionsOf)
        .toList();
  }

  /**
   * Returns the units that are still running, at their present ages, whatever the window.
   *
   * @param fittedFraction the observed fraction of the last interval, unless the user declared it
   */
  public Lifetimes running(RoundingAssumption assumption, double fittedFraction) {
    double fraction =
        recording.withdrawal().map(when -> when.observedFraction).orElse(fittedFraction);
    Optional<RoundingGrid> grid =
        assumption
            .choices()
            .rounding()
            .filter(way -> way.step() > 0 && !joined.intervalCensored())
            .map(way -> new RoundingGrid(joined, way));
    return joined.rewritten(
        (out, i) -> {
          double age =
              grid.map(one -> one.ageReached(joined.time(i), fraction)).orElse(joined.time(i));
          out.add(0, age, age, false, joined.failed(i) ? 0 : joined.count(i), joined.pattern(i));
        });
  }

  /** Returns whether the rounding was only detected, so that it is ignored if it is very fine. */
  public boolean mayIgnoreRounding() {
    return rounding().filter(Rounding::detected).isPresent() && !joined.intervalCensored();
  }

  /** Returns whether the data are {@link CurrentStatus current-status} data. */
  public boolean inspectedOnce() {
    return inspectedOnce.get();
  }

  /** Returns whether the data are of units that fail once, and the window starts at age 0. */
  public boolean wholeLives() {
    return unitsFailOnce() && window.from() == 0;
  }

  /**
   * Returns the window, if it had to be narrowed so as to cut none of an assumption's intervals.
   */
  public Optional<AgeWindow> narrowedWindow(RoundingAssumption assumption) {
    Lifetimes used = assumption.lifetimes();
    boolean startsLater = window.from() > 0 && Lifetimes.later(used.start(), window.from());
    boolean endsEarlier = window.to() < joined.last() && Lifetimes.later(window.to(), used.last());
    return Optional.of(new AgeWindow(used.start(), used.last()))
        .filter(any -> used.intervalCensored() && (startsLater || endsEarlier));
  }

  /**
   * Returns whether the failure times are still {@link Heaping heaped} after allowing for rounding.
   */
  public boolean heaped() {
    boolean possible = unitsFailOnce() && !recording.exact() && !joined.intervalCensored();
    return possible && !tooFewFailures() && Heaping.found(simplest);
  }

  /** Returns whether the events of repaired systems come in {@link Bursts}. */
  public boolean bursts() {
    return afterFailure == AfterFailure.REPAIRED
        && Bursts.found(dataset, joined, rounding().map(Rounding::step).orElse(0.0));
  }

  /**
   * Returns some lifetimes.
   *
   * @throws InputException if they tell only how many units had failed by one age
   */
  public static Lifetimes requireTwoAges(Lifetimes data) {
    double last = data.last();
    IntPredicate leavesEarlier = i -> data.time(i) > 0 && data.time(i) < last;
    IntPredicate seenEarlier = i -> data.lower(i) > 0 && Lifetimes.later(last, data.lower(i));
    if (data.intervalCensored() && data.units(leavesEarlier.or(seenEarlier)) == 0) {
      throw oneReadOut();
    }
    return data;
  }

  private void requireUsable(Lifetimes inWindow) {
    if (tooFewFailures() ? inWindow.rows() == 0 : inWindow.failures() < Cohort.FEWEST_FAILURES) {
      throw Kind.TOO_FEW.because(
          "`ages` = %s to %s holds %s of the failures, and at least 3 are needed. The follow-up ends at %s. Widen `ages`, which is in the unit of `x`.",
          window.from(), window.to(), inWindow.failures(), joined.last());
    }
    boolean oneAge = inWindow.lower(0) == inWindow.last() && !inWindow.intervalCensored();
    boolean someSurvive = inWindow.failures() < inWindow.units();
    if (oneAge && someSurvive && !tooFewFailures() && recording.resolution().isEmpty()) {
      throw oneReadOut();
    }
  }

  private static InputException oneReadOut() {
    return Kind.COARSE.because(
        "`x` tells only how many units had failed by one age, and one read-out cannot show a shape. That takes failures seen at more ages.");
  }

  private boolean shiftIsNegligible() {
    return RoundingShift.of(asGiven, simplest) < NOTICEABLE;
  }

  private boolean unitsFailOnce() {
    return dataset.ofUnits() && afterFailure == AfterFailure.REMOVED;
  }

  private boolean findInspectedOnce() {
    return unitsFailOnce() && CurrentStatus.describes(asGiven.lifetimes());
  }
}
