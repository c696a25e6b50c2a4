package org.ageingtest.rounding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.rounding.RoundingAssumption.Choices;
import org.ageingtest.rounding.RoundingAssumption.EmptyIntervals;
import org.ageingtest.rounding.RoundingAssumption.IntervalMaker;
import org.ageingtest.sample.Lifetimes;

/**
 * Makes the {@link RoundingAssumption assumptions} for one group's data. A {@link Rounding} gives
 * the intervals. It leaves open when survivors left, and whether empty intervals were inspected.
 *
 * @param data the lifetimes as they were recorded
 * @param recording what the user declared
 * @param window the ages to which each assumption's lifetimes are then restricted
 * @param standIns as in the {@link Dataset}
 */
record AssumptionFactory(Lifetimes data, Recording recording, AgeWindow window, double standIns) {
  /** Returns the assumption that nothing was rounded. */
  RoundingAssumption asGiven() {
    return assumption(Optional.empty(), EmptyIntervals.NO_FAILURES, fitted -> data);
  }

  /** Lists the assumptions that one way of rounding leaves open. */
  Stream<RoundingAssumption> assumptionsOf(Rounding way) {
    if (way.step() == 0) {
      double[] edges = TiedFailureTimes.of(data).edges(way.convention(), data.last());
      IntervalMaker irregular =
          fitted -> InspectionIntervals.censoredAtEdges(InspectionIntervals.between(data, edges));
      return Stream.of(assumption(Optional.of(way), EmptyIntervals.NO_FAILURES, irregular));
    }
    RoundingGrid grid = new RoundingGrid(data, way);
    return grid.holdsTheFailures() ? onSharedGrid(way, grid) : offTheGrid(way, grid);
  }

  /**
   * Intervals that the units do not share say nothing of the observed fraction, so both are tried.
   */
  private Stream<RoundingAssumption> offTheGrid(Rounding way, RoundingGrid grid) {
    boolean noRoundedSurvivors = data.intervalCensored() || data.failures() == data.units();
    List<WithdrawalTiming> timings =
        noRoundedSurvivors ? List.of(WithdrawalTiming.END) : List.of(WithdrawalTiming.values());
    Function<WithdrawalTiming, IntervalMaker> maker =
        timing ->
            fitted ->
                InspectionIntervals.observedFor(
                    grid.under(fitted).ownIntervals(), timing.observedFraction);
    return recording.withdrawal().map(List::of).orElse(timings).stream()
        .map(
            timing ->
                assumption(Optional.of(way), EmptyIntervals.NO_FAILURES, maker.apply(timing)));
  }

  private Stream<RoundingAssumption> onSharedGrid(Rounding way, RoundingGrid grid) {
    boolean hasGaps = way.detected() && TiedFailureTimes.of(data).hasUninspectedGaps(way.step());
    List<EmptyIntervals> gapRules =
        hasGaps
            ? List.of(EmptyIntervals.NOT_INSPECTED, EmptyIntervals.NO_FAILURES)
            : List.of(EmptyIntervals.NO_FAILURES);
    // A first interval that is shorter than the rest need not have the same observed fraction. So
    // another assumption leaves out the survivors that go no further.
    boolean shortFirst = recording.withdrawal().isEmpty() && grid.survivorsStopInHalfInterval();
    List<Double> cutoffs = shortFirst ? List.of(0.0, way.step()) : List.of(0.0);
    List<RoundingAssumption> all = new ArrayList<>();
    for (EmptyIntervals rule : gapRules) {
      for (double cutoff : cutoffs) {
        IntervalMaker maker = fitted -> complete(grid.under(fitted).sharedIntervals(cutoff), rule);
        all.add(assumption(Optional.of(way), rule, maker));
      }
    }
    return all.stream();
  }

  /** Applies any declared timing of withdrawals, and the rule for empty intervals. */
  private Lifetimes complete(Lifetimes inIntervals, EmptyIntervals rule) {
    Lifetimes timed =
        recording
            .withdrawal()
            .map(timing -> InspectionIntervals.observedFor(inIntervals, timing.observedFraction))
            .orElse(inIntervals);
    return InspectionIntervals.censoredAtEdges(
        rule == EmptyIntervals.NOT_INSPECTED ? InspectionIntervals.mergingEmpty(timed) : timed);
  }

  private RoundingAssumption assumption(
      Optional<Rounding> way, EmptyIntervals rule, IntervalMaker maker) {
    return new RoundingAssumption(
        new Choices(way, rule), standIns, fitted -> window.of(maker.lifetimes(fitted)));
  }
}
