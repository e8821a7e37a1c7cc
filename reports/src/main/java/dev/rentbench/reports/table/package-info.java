/** Tables for the terminal, Markdown, CSV and pages. */
@NullMarked
package dev.rentbench.reports.table;

import org.jspecify.annotations.NullMarked;
