/** Lifetime distributions, and random draws. */
package org.ageingtest.distribution;
