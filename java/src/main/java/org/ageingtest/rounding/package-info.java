/**
 * What was written down, and the readings that it allows. In every reading a failure is exact, or
 * lies in an interval.
 */
package org.ageingtest.rounding;
