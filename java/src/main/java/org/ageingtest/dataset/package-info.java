/**
 * The three kinds of data that a user can give: lifetimes, event logs of repairable systems, and
 * tables of failures and exposure. All are turned into lifetimes, so that one code analyses them.
 */
package org.ageingtest.dataset;
