package org.ageingtest.life;

/** What a verdict has said of the hazard, as far as estimates must respect it. */
public enum Course {
  /** It was taken to be constant before, at another level of confidence. */
  CONSTANT,
  /** No change was found. */
  LEVEL,
  /** It rises, or it falls, or nothing could be said. */
  CHANGING,
  /** It turns, as no Weibull's does. */
  TURNING
}
