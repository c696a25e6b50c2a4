/**
 * Estimates that assume no lifetime distribution: the Kaplan-Meier and Turnbull curves with their
 * confidence limits, the hazard, the mean residual life, and the mean cumulative function.
 */
package org.ageingtest.nonparametric;
