/** The command line. */
@NullMarked
package dev.rentbench.cli;

import org.jspecify.annotations.NullMarked;
