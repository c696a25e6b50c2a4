/** Whether the hazard is constant: p-values and the screen. */
package org.ageingtest.inference;
