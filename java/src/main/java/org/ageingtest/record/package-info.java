/**
 * What was written down, and the readings that it allows. Every reading is of one kind: a failure
 * lies in an interval, within which its hazard is constant, and no unit leaves an interval unseen.
 */
package org.ageingtest.record;
