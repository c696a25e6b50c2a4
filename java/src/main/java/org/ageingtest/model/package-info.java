/**
 * What the regression models share: covariate profiles, their information matrix, and estimates.
 */
package org.ageingtest.model;
