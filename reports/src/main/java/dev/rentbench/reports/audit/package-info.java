/** Writes the output of the {@code audit}, {@code menu} and {@code claims} commands. */
@NullMarked
package dev.rentbench.reports.audit;

import org.jspecify.annotations.NullMarked;
