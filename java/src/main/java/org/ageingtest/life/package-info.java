/** What the parametric models say of a record: the shape, lives, and a constant rate. */
package org.ageingtest.life;
