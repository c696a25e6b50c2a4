/** Estimates that assume no model: the hazard and the mean residual life. */
package org.ageingtest.curve;
