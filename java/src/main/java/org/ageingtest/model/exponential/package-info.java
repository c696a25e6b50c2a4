/**
 * The exponential regression, which is the null hypothesis of every test. It has a fit of its own,
 * apart from the general likelihood, because a bootstrap repeats it thousands of times.
 */
package org.ageingtest.model.exponential;
