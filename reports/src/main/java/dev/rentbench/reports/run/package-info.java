/** The outputs of a run: three CSV files, {@code report.html}, and the finding and tables for the terminal. */
@NullMarked
package dev.rentbench.reports.run;

import org.jspecify.annotations.NullMarked;
