package org.ageingtest.nulls;

import org.ageingtest.model.cox.CoxFit;

/**
 * Fits Cox's model to a replicate, and fills a cohort with its weighted total time on test.
 *
 * <p>A small replicate sometimes has no maximum, and its fit then stops at the iteration limit.
 * That needs no warning, because the data's fit would stop in the same way, and the p-value
 * compares like with like.
 */
record CoxRefit(CoxFit cox) implements Refit {
  @Override
  public void clear() {
    cox.clear();
  }

  @Override
  public void add(int pattern, double entry, double time, int survivors) {
    cox.add(pattern, entry, time, survivors);
  }

  @Override
  public void finish() {
    cox.fit();
  }
}
