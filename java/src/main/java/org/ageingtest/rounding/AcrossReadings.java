package org.ageingtest.rounding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ageingtest.fit.Estimate;
import org.ageingtest.sample.InputException;

/**
 * The answers to one job in each reading of a record, and the ways to join them. The first
 * reading's refusal is the record's. A later one that is refused shows nothing: it bars a claim,
 * and has no say in an interval.
 */
public record AcrossReadings<T>(List<Reading> readings, List<Optional<T>> answers) {
  public static <T> AcrossReadings<T> of(List<Reading> readings, Function<Reading, T> job) {
    List<Optional<T>> answers = new ArrayList<>(List.of(Optional.of(job.apply(readings.get(0)))));
    for (Reading later : readings.subList(1, readings.size())) {
      answers.add(InputException.unless(() -> job.apply(later)));
    }
    return new AcrossReadings<>(readings, answers);
  }

  public <U> AcrossReadings<U> map(Function<T, U> next) {
    return new AcrossReadings<>(readings, answers.stream().map(one -> one.map(next)).toList());
  }

  /** The same, as if the readings whose answers do not meet a condition had been refused. */
  public AcrossReadings<T> filter(Predicate<T> holds) {
    return new AcrossReadings<>(readings, answers.stream().map(one -> one.filter(holds)).toList());
  }

  /** That of the likeliest reading. */
  public T first() {
    return answers.get(0).orElseThrow();
  }

  /** The readings that were not refused. */
  public Stream<Reading> answered() {
    return readings.stream().filter(one -> answers.get(readings.indexOf(one)).isPresent());
  }

  public Stream<T> found() {
    return answers.stream().flatMap(Optional::stream);
  }

  /** Every reading's answer, with this one for those that were refused. */
  public List<T> orElse(T nothing) {
    return answers.stream().map(one -> one.orElse(nothing)).toList();
  }

  /** The first reading's estimate, with an interval that spans those of them all. */
  public Estimate spanning(Function<T, Estimate> estimate) {
    return found().map(estimate).reduce(Estimate::spanning).orElseThrow();
  }

  /** The score that is nearest to 0, or 0 if they point both ways. */
  public static double weakest(DoubleStream scores) {
    DoubleSummaryStatistics all = scores.summaryStatistics();
    return all.getMin() > 0 ? all.getMin() : Math.min(0, all.getMax());
  }

  /**
   * The arguments that would settle between readings whose verdicts differ: those in which the most
   * alike of them do. There are none if all agree.
   */
  public List<String> settling(IntFunction<?> verdictOf) {
    List<?> verdicts = IntStream.range(0, readings.size()).mapToObj(verdictOf).toList();
    List<List<String>> differences = new ArrayList<>();
    for (int a = 0; a < readings.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (!verdicts.get(a).equals(verdicts.get(b))) {
          differences.add(readings.get(a).choices().differences(readings.get(b).choices()));
        }
      }
    }
    return differences.stream().min(Comparator.comparingInt(List::size)).orElse(List.of());
  }
}
