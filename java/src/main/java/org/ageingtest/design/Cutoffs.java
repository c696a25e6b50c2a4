package org.ageingtest.design;

import java.util.List;
import org.ageingtest.inference.Method;
import org.ageingtest.inference.Normal;
import org.ageingtest.inference.Quantile;
import org.ageingtest.statistic.TestSpec;

/**
 * The critical values of a design's tests: simulated, or from the normal law where a test's are.
 */
final class Cutoffs {
  private final Design design;
  private final Method method;
  private final Nulls nulls = new Nulls();

  /** The upper tail, the lower one, and the single tail of an omnibus test. */
  private final List<Quantile> quantiles;

  Cutoffs(Design design, Method method) {
    this.design = design;
    this.method = method;
    quantiles =
        List.of(
            Quantile.upper(design.tail(), design.replicates()),
            Quantile.lower(design.tail(), design.replicates()),
            Quantile.upper(design.alpha(), design.replicates()));
  }

  void want(Cell cell, int[] lawKeys) {
    for (int key : lawKeys) {
      NullLaw law = cell.nullLaw(key);
      cell.tests().stream()
          .filter(test -> simulates(test, law))
          .forEach(test -> nulls.want(law, test));
    }
  }

  void simulate(Dispatcher dispatcher) {
    nulls.simulate(Quantile.ranks(quantiles), design.replicates(), design.seed(), dispatcher);
  }

  /** The cutoffs of a cell that was wanted, as {@link RejectionTask} lays them out. */
  double[] of(Cell cell, int[] lawKeys) {
    double[] cutoffs = new double[RejectionTask.index(cell, lawKeys.length, 0)];
    for (int law = 0; law < lawKeys.length; law++) {
      NullLaw nullLaw = cell.nullLaw(lawKeys[law]);
      for (int t = 0; t < cell.tests().size(); t++) {
        TestSpec test = cell.tests().get(t);
        double[] simulated = simulates(test, nullLaw) ? nulls.get(nullLaw, test) : null;
        double normal = -Normal.quantile(design.tail()) * test.measure().nullSd(nullLaw.size());
        for (int i = 0; i < RejectionTask.CUTOFFS; i++) {
          int outward = i < 3 ? 1 : -1;
          cutoffs[RejectionTask.index(cell, law, t) + i] =
              simulated == null
                  ? outward * normal
                  : simulated[3 * quantile(test, i / 3) + i % 3]
                      + outward * test.statistic().tolerance();
        }
      }
    }
    return cutoffs;
  }

  /** The {@link Quantile#weight} of the upper (0) or lower (1) tail. */
  double weight(TestSpec test, int tail) {
    return quantiles.get(quantile(test, tail)).weight();
  }

  private static int quantile(TestSpec test, int tail) {
    return tail == 0 && test.omnibus() ? 2 : tail;
  }

  /** The printed variances are not all right, so the published forms are always simulated. */
  private boolean simulates(TestSpec test, NullLaw law) {
    return test.published()
        || !test.measure().nearlyNormal()
        || method.simulates(test.measure().simulated(law.size()), law.size());
  }
}
