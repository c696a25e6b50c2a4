package org.ageingtest.reliability;

import java.util.ArrayList;
import java.util.List;
import org.ageingtest.model.Bound;
import org.ageingtest.model.Estimate;
import org.ageingtest.numeric.Sorter;

/**
 * A B-life, a probability of survival, a mean life or a count of failures, with its limits. The
 * estimate is NaN where the data do not reach.
 *
 * @param lowModel the name of the model that gave the lower limit
 * @param highModel the name of the model that gave the upper limit
 */
public record Answer(
    double estimate,
    double low,
    double high,
    ModelUsed model,
    String lowModel,
    String highModel,
    Extrapolation extrapolation) {

  /** Returns an answer that comes from one model alone, and is not extrapolated. */
  static Answer of(Estimate found, ModelUsed model) {
    return new Answer(
        found.estimate(),
        found.low(),
        found.high(),
        model,
        model.name(),
        model.name(),
        Extrapolation.NONE);
  }

  /**
   * Makes the limits of a monotone quantity monotone too. They nearly are already, but each comes
   * from a search of its own, and has an approximate correction. A limit is only ever moved
   * outwards, to that of a neighbour.
   *
   * @param keys a number for each answer, with which the quantity does not decrease
   */
  static List<Answer> withMonotoneLimits(List<Answer> answers, double[] keys) {
    int[] order = new Sorter().order(keys.clone());
    List<Answer> widened = new ArrayList<>(answers);
    for (int k = 1; k < order.length; k++) {
      Answer previous = widened.get(order[k - 1]);
      widened.set(order[k], widened.get(order[k]).withHighUpTo(previous.high, previous.highModel));
    }
    for (int k = order.length - 2; k >= 0; k--) {
      Answer next = widened.get(order[k + 1]);
      widened.set(order[k], widened.get(order[k]).withLowDownTo(next.low, next.lowModel));
    }
    return widened;
  }

  /** Returns the estimate and its limits. */
  public Estimate interval() {
    return new Estimate(estimate, low, high);
  }

  /** Returns this answer, with an interval that also spans that of another model. */
  Answer spanning(Estimate other, String otherModel) {
    return withLowDownTo(other.low(), otherModel).withHighUpTo(other.high(), otherModel);
  }

  /** Returns this answer, with an unwanted limit replaced by the end of the quantity's range. */
  Answer keeping(Bound bound, double least, double most) {
    Estimate kept = bound.keep(interval(), least, most);
    return new Answer(estimate, kept.low(), kept.high(), model, lowModel, highModel, extrapolation);
  }

  /** Returns this answer, with another account of its model and of where it lies. */
  Answer describedAs(ModelUsed used, Extrapolation where) {
    return new Answer(estimate, low, high, used, lowModel, highModel, where);
  }

  private Answer withLowDownTo(double limit, String source) {
    return limit < low
        ? new Answer(estimate, limit, high, model, source, highModel, extrapolation)
        : this;
  }

  private Answer withHighUpTo(double limit, String source) {
    return limit > high
        ? new Answer(estimate, low, limit, model, lowModel, source, extrapolation)
        : this;
  }
}
