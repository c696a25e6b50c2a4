/** How the hazard changes: its curves and its shape. */
package org.ageingtest.shape;
