package org.ageingtest.nulls;

import java.util.List;
import java.util.Locale;
import org.ageingtest.family.StandardNormal;
import org.ageingtest.nulls.Control.Approach;
import org.ageingtest.nulls.Facts.Ending;
import org.ageingtest.nulls.Facts.Rates;
import org.ageingtest.statistic.Statistic;

/** Which null distribution is used, and from how many replicates. */
public sealed interface NullPlan {
  /** The sample size that the distribution is for. */
  int size();

  /** The samples that are simulated to find it. */
  long replicates();

  /** The plan as a result prints it. */
  String words();

  /** Whether its replicates are of the study itself, and so serve no other. */
  default boolean ofStudy() {
    return this instanceof Bootstrap || this instanceof FittedNormal;
  }

  /** The plan as it was carried out, if it was stopped after so many replicates. */
  default NullPlan stoppedAt(long count) {
    if (this instanceof Exact exact) {
      return new Exact(exact.size(), count);
    }
    if (this instanceof Rescaled rescaled) {
      return new Rescaled(rescaled.size(), count, rescaled.from());
    }
    return this instanceof Bootstrap bootstrap
        ? new Bootstrap(bootstrap.size(), count, bootstrap.ending())
        : this;
  }

  /** The one place that chooses. It does no work, and nothing else has a say. */
  static NullPlan choose(Facts facts, List<? extends Statistic> statistics, Control control) {
    int n = facts.spacings();
    double bootstrapCost = facts.drawingCost() + cost(statistics, n);
    if (control.approach() == Approach.NORMAL) {
      return facts.rates() == Rates.ONE
          ? new NormalLimit(n)
          : new FittedNormal(n, control.pilot(bootstrapCost));
    }
    if (facts.rates() == Rates.ONE && negligible(facts.endBias())) {
      boolean scales =
          control.approach() == Approach.AUTO && statistics.stream().allMatch(Statistic::scalesFar);
      int from = scales ? Math.min(n, Control.LARGEST_SIMULATED) : n;
      long replicates = control.affordable(cost(statistics, from));
      return from == n
          ? new Exact(n, replicates)
          : new Rescaled(n, Math.min(replicates, Control.MOST_VALUES), from);
    }
    long replicates = control.affordable(bootstrapCost);
    boolean tooFew = replicates < Math.min(control.replicates(), Control.ENOUGH);
    return tooFew && statistics.stream().allMatch(Statistic::nearlyNormal)
        ? new FittedNormal(n, control.pilot(bootstrapCost))
        : new Bootstrap(n, replicates, facts.ending());
  }

  /** Whether identical units with this {@link Facts#endBias} are spared the bootstrap. */
  static boolean negligible(double endBias) {
    return endBias <= Control.NEGLIGIBLE_BIAS;
  }

  private static double cost(List<? extends Statistic> statistics, int n) {
    return statistics.stream().mapToDouble(statistic -> statistic.simulated(n).cost(n)).sum();
  }

  private static String counted(long replicates) {
    return String.format(Locale.ROOT, "%,d replicate%s", replicates, replicates == 1 ? "" : "s");
  }

  /** Complete exponential samples with as many spacings as the data. */
  record Exact(int size, long replicates) implements NullPlan {
    @Override
    public String words() {
      return String.format(
          Locale.ROOT, "%s of an exponential sample of %,d", counted(replicates), size);
    }
  }

  /** Complete exponential samples of a smaller size, {@code from}, moved to that of the data. */
  record Rescaled(int size, long replicates, int from) implements NullPlan {
    @Override
    public String words() {
      return String.format(
          Locale.ROOT, "%s, rescaled to %,d", new Exact(from, replicates).words(), size);
    }

    /**
     * Where a simulated value stands at the data's size. What bias and skewness a nearly normal
     * statistic has left shrink as its standard deviation does (Cornish and Fisher 1938).
     *
     * @param below the share of the simulated values that lie below this one
     */
    public double move(Statistic statistic, double value, double below) {
      if (!statistic.nearlyNormal()) {
        return statistic.rescale(value, from, size);
      }
      double sd = statistic.nullSd(size);
      double left = sd / statistic.nullSd(from);
      return (1 - left) * sd * StandardNormal.quantile(below) + left * left * value;
    }
  }

  /** The study itself, drawn again at its fitted rates, which are then fitted again. */
  record Bootstrap(int size, long replicates, Ending ending) implements NullPlan {
    @Override
    public String words() {
      return counted(replicates)
          + (ending == Ending.FIXED_AGE ? " of this study with its fixed end" : " of this study")
          + ", by the parametric bootstrap";
    }
  }

  /** The normal distribution that a statistic tends to. */
  record NormalLimit(int size) implements NullPlan {
    @Override
    public long replicates() {
      return 0;
    }

    @Override
    public String words() {
      return "the normal limit";
    }
  }

  /** A normal distribution with the mean and covariance of a short bootstrap. */
  record FittedNormal(int size, long replicates) implements NullPlan {
    @Override
    public String words() {
      return "normal, with the mean and spread of " + counted(replicates) + " of this study";
    }
  }

  /** The samples that a paper's own statistic assumes. Only the papers' routes choose this. */
  record Prescribed(int size, long replicates, String sample) implements NullPlan {
    @Override
    public String words() {
      return counted(replicates) + " of " + sample;
    }
  }
}
