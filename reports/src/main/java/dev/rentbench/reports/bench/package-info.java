/** Renders the results of the commands bench, compare, history, profile and versus. */
@NullMarked
package dev.rentbench.reports.bench;

import org.jspecify.annotations.NullMarked;
