package org.ageingtest.sample;

/** Collects the rows of lifetimes that are derived from others, or from a log or a table. */
public final class Rows {
  private final Covariates covariates;
  private Columns columns;
  private int length;

  /** Rows with the source's covariates. */
  public Rows(Lifetimes source) {
    this(source.covariates(), source.rows());
  }

  /** Rows with room for about so many. */
  public Rows(Covariates covariates, int rows) {
    this.covariates = covariates;
    columns =
        new Columns(
            null,
            null,
            new double[rows],
            new boolean[rows],
            new int[rows],
            covariates.cells() > 1 ? new int[rows] : null);
  }

  /** Adds units that entered at an age, and failed in (lower, time] or were censored at time. */
  public void add(double entry, double lower, double time, boolean failed, int count, int cell) {
    if (count == 0) {
      return;
    }
    if (length == columns.time().length) {
      columns = columns.resized(length + length / 2 + 16);
    }
    // Most lifetimes need neither of these columns.
    if (entry > 0 && columns.entry() == null) {
      columns = columns.withEntries();
    }
    if (failed && lower < time && columns.lower() == null) {
      columns = columns.withLowerEnds();
    }
    columns.set(length++, entry, lower, time, failed, count, cell);
  }

  public Lifetimes build() {
    return new Lifetimes(filled(), covariates);
  }

  /** The same, for rows that come from outside. */
  public Lifetimes checked() {
    return Lifetimes.of(filled(), covariates);
  }

  private Columns filled() {
    columns = length < columns.time().length ? columns.resized(length) : columns;
    return columns;
  }
}
