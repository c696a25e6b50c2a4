package org.ageingtest.inference;

/** How rounded times are taken. */
public enum Times {
  AS_RECORDED,
  /** Each is known only to lie within its step. */
  AS_STEPS
}
