package org.ageingtest.reliability;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.ageingtest.sample.Lifetimes;

/** A range of ages at which some unit was always under observation, so that no model is needed. */
record ObservedAges(double first, double last) {
  /** The empty range, outside which lie all ages. */
  static final ObservedAges NONE = new ObservedAges(0, 0);

  /** Returns whether the units of a spell reach any age outside this range. */
  boolean isLeftBy(Spell spell) {
    return spell.units() > 0
        && (Lifetimes.later(first, spell.from()) || Lifetimes.later(spell.to(), last));
  }

  /** Returns the part of each spell that lies in this range. */
  List<Spell> partsOf(List<Spell> spells) {
    return spells.stream().map(spell -> spell.within(first, last)).toList();
  }

  /**
   * Returns the sum of an integral over the parts of (from, to] before and after this range.
   *
   * @param integral a function of the two limits, which must give 0 if they are in reverse order
   */
  double integralOutside(double from, double to, DoubleBinaryOperator integral) {
    double before = from < first ? integral.applyAsDouble(from, Math.min(to, first)) : 0;
    return before + integral.applyAsDouble(Math.max(from, last), to);
  }
}
