package org.ageingtest.sample;

/** Collects the rows of lifetimes that are derived from others. */
public final class Rows {
  private final Lifetimes source;
  private Columns columns;
  private int length;

  /** Rows with the source's covariates, and late entries if it has any. */
  public Rows(Lifetimes source, boolean imprecise) {
    this.source = source;
    columns = Columns.like(source, source.rows(), imprecise);
  }

  /** Adds units that entered at an age, and failed in (lower, time] or were censored at time. */
  public void add(double entry, double lower, double time, boolean failed, int count, int cell) {
    if (length == columns.time().length) {
      resize(length + length / 2 + 16);
    }
    columns.set(length++, entry, lower, time, failed, count, cell);
  }

  public Lifetimes build() {
    if (length < columns.time().length) {
      resize(length);
    }
    return new Lifetimes(columns, source.covariates());
  }

  private void resize(int rows) {
    Columns old = columns;
    columns = Columns.like(source, rows, old.lower() != null);
    for (int i = 0; i < length; i++) {
      columns.set(
          i, old.entry(i), old.lower(i), old.time()[i], old.failed()[i], old.count(i), old.cell(i));
    }
  }
}
