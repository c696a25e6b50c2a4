/**
 * Cox's proportional hazards model, with its piecewise constant baseline hazard. It gives the
 * weights by which units that differ enter the shape test and the nonparametric estimates.
 */
package org.ageingtest.model.cox;
