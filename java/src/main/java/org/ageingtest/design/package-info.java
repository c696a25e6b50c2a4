/** Before there are data: critical values, power, sample size, efficiency, and their tasks. */
package org.ageingtest.design;
