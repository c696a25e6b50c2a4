/** Likelihoods: the exponential regression and its residuals. */
package org.ageingtest.model;
