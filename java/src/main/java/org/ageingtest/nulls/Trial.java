package org.ageingtest.nulls;

import java.util.function.LongConsumer;
import org.ageingtest.family.Draws;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.Sorter;
import org.ageingtest.simulation.Experiment;

/**
 * A life test: subjects from a population, lost at a constant rate, and followed up to a fixed
 * time.
 *
 * @param followUp the end of the study, which may be infinite
 */
public record Trial(int subjects, Population population, double censoringRate, double followUp)
    implements CohortSampler {
  @Override
  public double cost() {
    return drawingCost(subjects);
  }

  @Override
  public Runnable drawer(Draws draws, Cohort cohort) {
    LongConsumer sampler = sampler(draws, cohort);
    return () -> sampler.accept(0);
  }

  /** Refills the cohort with the replicate whose number it is given. */
  public LongConsumer sampler(Draws draws, Cohort cohort) {
    Population.Sampler sampler = population.sampler(draws);
    Sorter sorter = new Sorter();
    double[] lifetimes = new double[subjects];
    return replicate -> {
      sampler.draw(replicate, lifetimes);
      cohort.clear();
      for (double lifetime : lifetimes) {
        double end =
            censoringRate == 0 ? followUp : Math.min(followUp, draws.exponential() / censoringRate);
        if (lifetime <= end) {
          cohort.addFailure(lifetime);
        } else {
          cohort.censored().add(end, 1);
        }
      }
      cohort.sort(sorter);
    };
  }

  /** The work of drawing one replicate, in the units of {@link Experiment#cost}. */
  public static double drawingCost(int subjects) {
    return 8.0 * subjects;
  }
}
