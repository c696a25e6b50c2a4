package org.ageingtest.shape;

import java.util.Optional;
import org.ageingtest.inference.Alternative;
import org.ageingtest.inference.Screen;
import org.ageingtest.nonparametric.Baselines;
import org.ageingtest.rounding.RecordedData;
import org.ageingtest.sample.InputException;

/**
 * What a screen shows of the hazard's shape, which is the {@link Verdict}. Where that finds none
 * although a test rejects, the shape is unresolved.
 */
public record Headline(Shape shape, Optional<Verdict> verdict) {
  public static final double ALPHA = 0.05;

  /** The tests' results stand even if the data are too large, or too few, for a verdict. */
  public static Headline of(
      Screen.Result screen, Alternative alternative, RecordedData data, ShapeTest test) {
    Optional<Verdict> verdict =
        InputException.unlessDataRefused(() -> test.run(new Baselines(data)))
            .flatMap(ShapeTest.Result::verdict);
    boolean rejected =
        screen.tests().rows().stream().anyMatch(row -> row.adjusted().orElse(1.0) <= ALPHA);
    Shape shape = verdict.map(Verdict::shape).orElse(Shape.NONE);
    // A one-sided screen did not ask about the other direction.
    Shape unsought = alternative == Alternative.GREATER ? Shape.FALLS : Shape.RISES;
    if (!rejected && (alternative == Alternative.TWO_SIDED ? Shape.NONE : unsought) == shape) {
      return new Headline(Shape.NONE, Optional.empty());
    }
    return new Headline(shape == Shape.NONE && rejected ? Shape.UNRESOLVED : shape, verdict);
  }
}
