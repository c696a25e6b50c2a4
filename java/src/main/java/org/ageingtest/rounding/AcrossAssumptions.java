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
import org.ageingtest.model.Estimate;
import org.ageingtest.sample.InputException;

/**
 * The answers to one question under each rounding assumption, and the ways to combine them.
 *
 * <p>If the data are refused under the first assumption, the question is refused. A later
 * assumption under which they are too few or too coarse has an empty answer. That bars a
 * significant result, and has no part in an interval.
 */
public record AcrossAssumptions<T>(
    List<RoundingAssumption> assumptions, List<Optional<T>> answers) {
  /** Asks a question under each assumption, of which the first is the likeliest. */
  public static <T> AcrossAssumptions<T> of(
      List<RoundingAssumption> assumptions, Function<RoundingAssumption, T> question) {
    List<Optional<T>> answers = new ArrayList<>();
    answers.add(Optional.of(question.apply(assumptions.get(0))));
    for (RoundingAssumption later : assumptions.subList(1, assumptions.size())) {
      answers.add(InputException.unlessDataRefused(() -> question.apply(later)));
    }
    return new AcrossAssumptions<>(assumptions, answers);
  }

  public <U> AcrossAssumptions<U> map(Function<T, U> next) {
    return new AcrossAssumptions<>(
        assumptions, answers.stream().map(one -> one.map(next)).toList());
  }

  /** Returns these answers, with those that do not meet a condition made empty. */
  public AcrossAssumptions<T> filter(Predicate<T> holds) {
    return new AcrossAssumptions<>(
        assumptions, answers.stream().map(one -> one.filter(holds)).toList());
  }

  /** Returns the answer under the likeliest assumption. */
  public T first() {
    return answers.get(0).orElseThrow();
  }

  /** Returns the assumptions that have an answer. */
  public Stream<RoundingAssumption> answered() {
    return assumptions.stream().filter(one -> answers.get(assumptions.indexOf(one)).isPresent());
  }

  /** Returns the answers that are not empty. */
  public Stream<T> found() {
    return answers.stream().flatMap(Optional::stream);
  }

  /** Returns every answer, with a given one in place of those that are empty. */
  public List<T> orElse(T substitute) {
    return answers.stream().map(one -> one.orElse(substitute)).toList();
  }

  /** Returns the estimate under the likeliest assumption, with an interval that spans them all. */
  public Estimate spanning(Function<T, Estimate> estimate) {
    return found().map(estimate).reduce(Estimate::spanning).orElseThrow();
  }

  /** Returns the normal score that is nearest to 0, or 0 if the scores have both signs. */
  public static double weakest(DoubleStream scores) {
    DoubleSummaryStatistics all = scores.summaryStatistics();
    return all.getMin() > 0 ? all.getMin() : Math.min(0, all.getMax());
  }

  /**
   * Returns the fewest R arguments that would decide between two assumptions with different
   * conclusions. The list is empty if all agree.
   *
   * @param conclusionOf gives the conclusion under the assumption with each number
   */
  public List<String> decidingArguments(IntFunction<?> conclusionOf) {
    List<?> conclusions = IntStream.range(0, assumptions.size()).mapToObj(conclusionOf).toList();
    List<List<String>> candidates = new ArrayList<>();
    for (int a = 0; a < assumptions.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (!conclusions.get(a).equals(conclusions.get(b))) {
          candidates.add(
              assumptions.get(a).choices().decidingArguments(assumptions.get(b).choices()));
        }
      }
    }
    return candidates.stream().min(Comparator.comparingInt(List::size)).orElse(List.of());
  }
}
