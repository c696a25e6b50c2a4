/** Which null distribution, with how many replicates, and the replicates themselves. */
package org.ageingtest.nulls;
