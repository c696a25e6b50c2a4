/** Sorting, sums, small matrices, roots and maxima, where Commons Math does not serve. */
package org.ageingtest.numeric;
