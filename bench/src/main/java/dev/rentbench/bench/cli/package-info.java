/** The command line. */
@NullMarked
package dev.rentbench.bench.cli;

import org.jspecify.annotations.NullMarked;
