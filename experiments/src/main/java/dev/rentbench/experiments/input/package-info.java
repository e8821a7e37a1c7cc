/** Reads what users bring: experiment files, flags, price logs and plug-ins. */
@NullMarked
package dev.rentbench.experiments.input;

import org.jspecify.annotations.NullMarked;
