package org.ageingtest.shape;

import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.sample.Spacings;

/** A few ties among times that are taken as exact would each look like a spike in the hazard. */
final class Untied {
  private Untied() {}

  /**
   * The unit-free sample of a cohort, with tied failures spread evenly, halfway to their
   * neighbours.
   */
  static Batch of(Cohort cohort) {
    int size = Spacings.count(cohort);
    double[] u = new double[size + 1];
    Spacings.write(cohort, u, 1);
    for (int i = 1; i <= size; i++) {
      u[i] += u[i - 1];
    }
    double before = 0;
    for (int i = 1; i <= cohort.failureCount(); ) {
      int end = i + 1;
      while (end <= cohort.failureCount()
          && Lifetimes.sameTime(cohort.failure(i - 1), cohort.failure(end - 1))) {
        end++;
      }
      double at = u[i];
      double from = (before + at) / 2;
      double to = end <= size ? (at + u[end]) / 2 : at;
      for (int k = i; k < end && (end > i + 1 || at == 0); k++) {
        u[k] = from + (to - from) * (k - i + 0.5) / (end - i);
      }
      before = at;
      i = end;
    }
    Batch batch = new Batch(1, size);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += (u[i + 1] - u[i]) / u[size] * size / (size - i);
      batch.values()[i] = sum;
    }
    batch.close(size);
    return batch;
  }
}
