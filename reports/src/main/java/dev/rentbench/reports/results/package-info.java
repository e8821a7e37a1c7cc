/** What a run produces, as plain data. */
@NullMarked
package dev.rentbench.reports.results;

import org.jspecify.annotations.NullMarked;
