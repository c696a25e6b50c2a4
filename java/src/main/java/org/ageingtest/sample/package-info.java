/** Checked follow-up, and who was at risk when. */
package org.ageingtest.sample;
