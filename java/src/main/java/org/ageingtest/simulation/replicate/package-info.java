/** What a replicate is: the studies that are drawn, and what is computed on them. */
package org.ageingtest.simulation.replicate;
