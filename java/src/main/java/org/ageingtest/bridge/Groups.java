package org.ageingtest.bridge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.rounding.Convention;
import org.ageingtest.rounding.Observations;
import org.ageingtest.rounding.Readings;
import org.ageingtest.rounding.Recording;
import org.ageingtest.rounding.Window;
import org.ageingtest.rounding.Withdrawal;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.simulation.Progress;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.simulation.Threads;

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
  /** The rows of a group whose simulations are too short to share out well. */
  private static final int SMALL = 2000;

  /** What the exponential regression and its bootstrap take for each row, as measured. */
  private static final int BOOTSTRAP_BYTES = 210;

  /** What came of one group: a result, or why there is none. */
  record Answer<T>(Optional<T> result, Optional<Failure> refusal) {
    static <T> Answer<T> of(Supplier<T> work) {
      try {
        return new Answer<>(Optional.of(work.get()), Optional.empty());
      } catch (InputException e) {
        if (e.kind() == Kind.ARGUMENT) {
          throw e;
        }
        return new Answer<>(Optional.empty(), Optional.of(Failure.of(e)));
      }
    }

    <U> Answer<U> then(Function<T, U> next) {
      return result
          .map(own -> of(() -> next.apply(own)))
          .orElse(new Answer<>(Optional.empty(), refusal));
    }
  }

  /**
   * A group that is refused gives its reason, and the rest go on. Rows that are not lifetimes, and
   * bad arguments, are no one group's fault, and end the call. Many small groups get a thread each.
   */
  <T> List<Answer<T>> each(Request.Context context, BiFunction<Readings, Simulator, T> analysis) {
    return eachOfAny(context, (data, own) -> analysis.apply(data.testable(), own));
  }

  /** The same, for an analysis that can also use {@link Readings#scant} records. */
  <T> List<Answer<T>> eachOfAny(
      Request.Context context, BiFunction<Readings, Simulator, T> analysis) {
    int threads = context.simulator().threads();
    boolean apart =
        ends.size() >= 2 * threads
            && IntStream.range(0, ends.size()).allMatch(g -> ends.get(g) - start(g) <= SMALL);
    Simulator simulator = apart ? new Simulator(1) : context.simulator();
    Progress progress = apart ? context.simulator().progress() : new Progress();
    progress.begin("Analysing groups", ends.size());
    Map<Integer, Answer<T>> answers = new ConcurrentSkipListMap<>();
    int[] next = new int[1];
    Runnable work =
        () -> {
          while (true) {
            Interrupts.check();
            int g;
            Observations observed;
            // The columns are read in order, and let go after the last group.
            synchronized (next) {
              g = next[0]++;
              if (g >= ends.size()) {
                return;
              }
              observed = context.data().observations(source, start(g), ends.get(g));
            }
            answers.put(g, answer(observed, data -> analysis.apply(data, simulator)));
            progress.advance(1);
          }
        };
    Threads.together(apart ? threads : 1, work);
    return List.copyOf(answers.values());
  }

  private int start(int group) {
    return group == 0 ? 0 : ends.get(group - 1);
  }

  private <T> Answer<T> answer(Observations observed, Function<Readings, T> analysis) {
    Recording recording = new Recording(resolution, rounding, withdrawn);
    Window window = new Window(ages.get(0), ages.get(1));
    return Answer.of(
        () -> {
          observed.lifetimes().requireRoom(BOOTSTRAP_BYTES);
          return analysis.apply(Readings.ofAny(observed, recording, window));
        });
  }
}
