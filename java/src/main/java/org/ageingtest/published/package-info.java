/**
 * The papers' own routes: their statistics as printed, in the data's own unit, and their measures
 * at the Kaplan-Meier curve. They are here as baselines, errors included.
 */
package org.ageingtest.published;
