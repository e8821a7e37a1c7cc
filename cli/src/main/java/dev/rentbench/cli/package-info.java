/** The {@code rentbench} command line: its subcommands, flags and console output. */
@NullMarked
package dev.rentbench.cli;

import org.jspecify.annotations.NullMarked;
