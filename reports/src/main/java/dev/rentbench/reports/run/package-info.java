/** The outputs of a run: two CSV files, a page and a table for the terminal. */
@NullMarked
package dev.rentbench.reports.run;

import org.jspecify.annotations.NullMarked;
