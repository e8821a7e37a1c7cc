/** Builds the HTML pages of every command. A page is a single file that works offline and opens with its finding. */
@NullMarked
package dev.rentbench.reports.page;

import org.jspecify.annotations.NullMarked;
