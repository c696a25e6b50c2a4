package org.ageingtest.statistic;

import java.util.List;
import org.ageingtest.sample.Batch;

/** A statistic whose values are moved to where they would stand at another sample size. */
public record AtSize(Statistic statistic, int size) implements Statistic {
  @Override
  public void evaluate(Batch batch, Scratch scratch, double[] out) {
    statistic.evaluate(batch, scratch, out);
    for (int k = 0; k < batch.count(); k++) {
      out[k] = statistic.rescale(out[k], batch.to(k) - batch.from(k), size);
    }
  }

  @Override
  public boolean needsOrder() {
    return statistic.needsOrder();
  }

  @Override
  public double cost(int n) {
    return statistic.cost(n);
  }

  public static List<Statistic> all(List<? extends Statistic> statistics, int size) {
    return statistics.stream().<Statistic>map(one -> new AtSize(one, size)).toList();
  }
}
