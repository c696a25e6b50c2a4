package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ageingtest.inference.Prepared;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.record.Convention;
import org.ageingtest.record.Observations;
import org.ageingtest.record.Recording;
import org.ageingtest.record.Window;
import org.ageingtest.record.Withdrawal;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Interrupts;

/**
 * What a job's columns hold, how they fall into groups, and what the user says of them.
 *
 * @param ends the row after the last of each group
 * @param ages the two ends of the window
 */
record Groups(
    Observations.Source source,
    List<Integer> ends,
    Optional<Double> resolution,
    Optional<Convention> rounding,
    Optional<Withdrawal> withdrawn,
    List<Double> ages) {
  /** What came of one group: a result, or why there is none. */
  record Answer<T>(Optional<T> result, Optional<Failure> refusal) {}

  /**
   * A group that is refused gives its reason, and the rest go on. Rows that are not lifetimes, and
   * bad arguments, are no one group's fault, and end the call.
   *
   * @param check refuses, before any work, what the analysis cannot take
   */
  <T> List<Answer<T>> each(
      Request.Context context, Consumer<Observations> check, Function<Prepared, T> analysis) {
    Recording recording = new Recording(resolution, rounding, withdrawn);
    Window window = new Window(ages.get(0), ages.get(1));
    List<Answer<T>> answers = new ArrayList<>();
    for (int g = 0; g < ends.size(); g++) {
      Interrupts.check();
      Observations observed =
          context.data().observations(source, g == 0 ? 0 : ends.get(g - 1), ends.get(g));
      try {
        check.accept(observed);
        Prepared data = new Prepared(observed, recording, window, context.simulator());
        answers.add(new Answer<>(Optional.of(analysis.apply(data)), Optional.empty()));
      } catch (InputException e) {
        if (e.kind() == Kind.ARGUMENT) {
          throw e;
        }
        answers.add(new Answer<>(Optional.empty(), Optional.of(Failure.of(e))));
      }
    }
    return answers;
  }

  /** For an analysis that needs a null distribution. */
  <T> List<Answer<T>> each(Request.Context context, Function<Prepared, T> analysis) {
    return each(context, observed -> NullHypothesis.requireRoom(observed.lifetimes()), analysis);
  }
}
