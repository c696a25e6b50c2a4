/** How the hazard changes: the verdict, the total time on test, and the comparison of groups. */
package org.ageingtest.shape;
