/** Likelihoods: the exponential regression, Cox's model, and the Weibull and Gompertz laws. */
package org.ageingtest.model;
