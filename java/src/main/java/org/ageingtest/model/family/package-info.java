/**
 * The parametric lifetime distributions. Each is a {@link
 * org.ageingtest.model.family.SurvivalFamily}, and is listed in {@link
 * org.ageingtest.model.family.Families}. Nothing here knows how data are censored or fitted.
 */
package org.ageingtest.model.family;
