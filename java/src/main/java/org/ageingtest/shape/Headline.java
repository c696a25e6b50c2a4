package org.ageingtest.shape;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ageingtest.inference.Prepared;
import org.ageingtest.inference.Screen;
import org.ageingtest.statistic.TestSpec;

/**
 * What a screen shows of the hazard's shape.
 *
 * @param changes the multiscale test's claims, if the shape is theirs
 */
public record Headline(Shape shape, List<Change> changes) {
  public static final double ALPHA = 0.05;

  /** Where no stretch is claimed, only tests whose sign is safe may name a direction. */
  public static Headline of(
      Screen.Result screen, List<TestSpec> tests, Prepared data, MultiscaleTest multiscale) {
    List<Integer> rejecting =
        IntStream.range(0, tests.size())
            .filter(t -> screen.tests().rows().get(t).adjusted().orElse(1.0) <= ALPHA)
            .boxed()
            .toList();
    if (rejecting.isEmpty()) {
      return new Headline(Shape.NONE, List.of());
    }
    Optional<MultiscaleTest.Result> claims =
        multiscale.run(data).filter(found -> found.shape() != Shape.NONE);
    if (claims.isPresent()) {
      return new Headline(claims.get().shape(), claims.get().changes());
    }
    List<Boolean> signs =
        rejecting.stream()
            .filter(t -> tests.get(t).measure().safeSign())
            .map(t -> screen.tests().rows().get(t).ageing().orElseThrow())
            .distinct()
            .toList();
    return new Headline(
        signs.size() != 1 ? Shape.UNRESOLVED : signs.get(0) ? Shape.RISES : Shape.FALLS, List.of());
  }
}
