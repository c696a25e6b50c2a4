package org.ageingtest.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.ageingtest.inference.Prepared;
import org.ageingtest.nulls.NullHypothesis;
import org.ageingtest.record.Recording;
import org.ageingtest.record.Rounding;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Interrupts;
import org.ageingtest.sample.Lifetimes;

/**
 * How a job's columns fall into groups, and what the user says of their rounding.
 *
 * @param ends the row after the last of each group
 */
record Groups(
    List<Integer> ends, Optional<Double> resolution, Optional<Rounding.Convention> rounding) {
  /** What came of one group: a result, or why there is none. */
  record Answer<T>(Optional<T> result, Optional<Failure> refusal) {}

  Recording recording() {
    return new Recording(resolution, rounding);
  }

  /**
   * A group that is refused gives its reason, and the rest go on. Rows that are not lifetimes, and
   * bad arguments, are no one group's fault, and end the call.
   */
  <T> List<Answer<T>> each(Data data, Function<Lifetimes, T> analysis) {
    List<Answer<T>> answers = new ArrayList<>();
    for (int g = 0; g < ends.size(); g++) {
      Interrupts.check();
      Lifetimes lifetimes = data.lifetimes(g == 0 ? 0 : ends.get(g - 1), ends.get(g));
      try {
        answers.add(new Answer<>(Optional.of(analysis.apply(lifetimes)), Optional.empty()));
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
  <T> List<Answer<T>> eachPrepared(Request.Context context, Function<Prepared, T> analysis) {
    Recording recording = recording();
    return each(
        context.data(),
        lifetimes ->
            analysis.apply(
                new Prepared(
                    NullHypothesis.requireRoom(lifetimes), recording, context.simulator())));
  }
}
