/** Likelihoods: the exponential regression, Cox's model, and the Weibull and Gompertz models. */
package org.ageingtest.model;
