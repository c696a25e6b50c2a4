package org.ageingtest.bridge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ageingtest.dataset.Dataset;
import org.ageingtest.numeric.Interrupts;
import org.ageingtest.rounding.AgeWindow;
import org.ageingtest.rounding.Convention;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.rounding.Recording;
import org.ageingtest.rounding.WithdrawalTiming;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.InputException.Kind;
import org.ageingtest.sample.Lifetimes;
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
    Dataset.Source source,
    List<Integer> ends,
    Optional<Double> resolution,
    Optional<Convention> rounding,
    Optional<WithdrawalTiming> withdrawn,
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
  <T> List<Answer<T>> each(
      Request.Context context, BiFunction<RecordedData, Simulator, T> analysis) {
    return eachOfAny(context, (data, own) -> analysis.apply(data.testable(), own));
  }

  /**
   * Analyses each group, including any with {@link RecordedData#tooFewFailures too few failures}.
   */
  <T> List<Answer<T>> eachOfAny(
      Request.Context context, BiFunction<RecordedData, Simulator, T> analysis) {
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
            Dataset observed;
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

  /** Returns the simulator, or one with a single thread if the heap could not hold several fits. */
  static Simulator ifRoomForAll(RecordedData data, Simulator simulator) {
    Lifetimes rows = data.dataset().lifetimes();
    double bytes = rows.rows() * (rows.adjusted() ? 1000.0 : 250);
    return bytes < Runtime.getRuntime().maxMemory() ? simulator : new Simulator(1);
  }

  private int start(int group) {
    return group == 0 ? 0 : ends.get(group - 1);
  }

  private <T> Answer<T> answer(Dataset observed, Function<RecordedData, T> analysis) {
    Recording recording = new Recording(resolution, rounding, withdrawn);
    AgeWindow window = new AgeWindow(ages.get(0), ages.get(1));
    return Answer.of(
        () -> {
          observed.lifetimes().requireRoom(BOOTSTRAP_BYTES);
          return analysis.apply(RecordedData.allowingFewFailures(observed, recording, window));
        });
  }
}
