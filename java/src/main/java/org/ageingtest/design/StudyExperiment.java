package org.ageingtest.design;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.ageingtest.family.Draws;
import org.ageingtest.inference.Evidence;
import org.ageingtest.inference.Prepared;
import org.ageingtest.nulls.Trial;
import org.ageingtest.published.Form;
import org.ageingtest.published.PrintedValues;
import org.ageingtest.record.Recording;
import org.ageingtest.sample.Batch;
import org.ageingtest.sample.Cohort;
import org.ageingtest.sample.InputException;
import org.ageingtest.sample.Lifetimes;
import org.ageingtest.simulation.Experiment;
import org.ageingtest.simulation.Outcome;
import org.ageingtest.simulation.Simulator;
import org.ageingtest.statistic.Measure;
import org.ageingtest.statistic.Scratch;
import org.ageingtest.statistic.Statistic;
import org.ageingtest.statistic.TestSpec;

/**
 * The studies of a cell, as its tests see them. Each gives its tests' values, at the size of its
 * null distribution, and then that distribution's place among the cell's. A study that a test
 * refuses has the value NaN, or the place -1.
 */
record StudyExperiment(Cell cell, Trial trial, CellCutoffs cutoffs) implements Experiment {
  @Override
  public int subjects() {
    return cell.n();
  }

  @Override
  public int width() {
    return cell.tests().size() + 1;
  }

  @Override
  public double cost() {
    return cell.cost();
  }

  @Override
  public Consumer<Outcome> worker(Draws draws, int batchSize) {
    Cohort study = new Cohort(cell.n());
    LongConsumer sampler = trial.sampler(draws, study);
    return cell.form() == Form.PUBLISHED
        ? published(study, sampler)
        : new Invariant(this, study, sampler, batchSize);
  }

  private Consumer<Outcome> published(Cohort study, LongConsumer sampler) {
    PrintedValues printed = new PrintedValues(cell.tests(), cell.n());
    OptionalDouble age = cell.age();
    return outcome -> {
      for (int k = 0; k < outcome.count(); k++) {
        sampler.accept(outcome.first() + k);
        double[] values = printed.of(study);
        for (int t = 0; t < values.length; t++) {
          outcome.values(t)[k] = values[t];
        }
        outcome.values(values.length)[k] = cutoffs.place(cell.key(study, age));
      }
    };
  }

  /** Exact studies are tested a batch at a time. One that looks rounded goes the test's own way. */
  private static final class Invariant implements Consumer<Outcome> {
    private final Cell cell;
    private final CellCutoffs cutoffs;
    private final Cohort study;
    private final LongConsumer sampler;
    private final OptionalDouble age;
    private final List<Statistic> statistics;
    private final List<Measure> measures;
    private final int[] nullSizes;
    private final Batch batch;
    private final Scratch scratch = new Scratch();
    private final int[] batched;
    private final double[] values;

    Invariant(StudyExperiment experiment, Cohort study, LongConsumer sampler, int batchSize) {
      cell = experiment.cell;
      cutoffs = experiment.cutoffs;
      this.study = study;
      this.sampler = sampler;
      age = cell.age();
      statistics = cell.statistics();
      measures = cell.tests().stream().map(TestSpec::measure).toList();
      nullSizes = Arrays.stream(cutoffs.keys()).map(key -> cell.nullCase(key).size()).toArray();
      batch = new Batch(batchSize, cell.n());
      batched = new int[batchSize];
      values = new double[batchSize];
    }

    @Override
    public void accept(Outcome outcome) {
      double[] places = outcome.values(measures.size());
      batch.clear();
      for (int k = 0; k < outcome.count(); k++) {
        sampler.accept(outcome.first() + k);
        boolean rounded = cell.rounded(study);
        int place = cutoffs.place(cell.key(study, age));
        places[k] = place;
        if (place >= 0 && rounded) {
          testRounded(study.lifetimes(), place, outcome, k);
        } else if (place >= 0) {
          batched[batch.count()] = k;
          batch.addUnitFree(study);
        }
      }
      for (int t = 0; t < measures.size(); t++) {
        statistics.get(t).evaluate(batch, scratch, values);
        for (int i = 0; i < batch.count(); i++) {
          int k = batched[i];
          int size = batch.to(i) - batch.from(i);
          outcome.values(t)[k] =
              measures.get(t).rescale(values[i], size, nullSizes[(int) places[k]]);
        }
      }
    }

    private void testRounded(Lifetimes recorded, int place, Outcome outcome, int k) {
      List<Evidence> seen = List.of();
      for (int t = 0; t < measures.size(); t++) {
        outcome.values(t)[k] = Double.NaN;
      }
      try {
        seen = new Prepared(recorded, Recording.UNKNOWN, new Simulator(1)).evidence(cell.tests());
      } catch (InputException refused) {
        // A study that cannot be tested does not reject.
      }
      for (Evidence evidence : seen) {
        int t = cell.tests().indexOf(evidence.test());
        Evidence.Standard standard =
            new Evidence.Standard(cutoffs.of(place, t)::scores, nullSizes[place]);
        if (evidence.informative()) {
          outcome.values(t)[k] = evidence.bracket(one -> standard).nearer();
        }
      }
    }
  }
}
