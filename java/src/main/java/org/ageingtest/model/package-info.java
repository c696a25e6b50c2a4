/** Likelihoods: the exponential regression, its residuals, and the Weibull shape. */
package org.ageingtest.model;
