/**
 * The answers that a user acts on: B-lives and survival probabilities, ratios of lives, replacement
 * ages and forecasts. Each comes from a parametric model or from none, and spans the rounding
 * assumptions.
 */
package org.ageingtest.reliability;
