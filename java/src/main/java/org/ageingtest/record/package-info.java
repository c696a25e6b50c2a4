/** What was written down: grids, intervals and repair logs; imputing and spreading their times. */
package org.ageingtest.record;
