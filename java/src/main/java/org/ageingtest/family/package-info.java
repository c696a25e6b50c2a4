/** The lifetime distributions: their draws, survival functions and scores. */
package org.ageingtest.family;
