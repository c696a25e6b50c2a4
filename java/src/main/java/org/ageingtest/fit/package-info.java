/** The exponential, Weibull, Gompertz, piecewise-exponential and Cox models, and their limits. */
package org.ageingtest.fit;
