/**
 * Rounded times. A rounded time stands for an interval, but which one depends on a rule that the
 * data seldom state. This package lists the plausible rounding assumptions, turns the times into
 * intervals under each, and combines the answers.
 */
package org.ageingtest.rounding;
