/** The outputs of bench, compare, history and profile. */
@NullMarked
package dev.rentbench.reports.bench;

import org.jspecify.annotations.NullMarked;
