/** Parses the YAML of experiment files and flags, and loads the user's plug-ins. */
@NullMarked
package dev.rentbench.experiments.input;

import org.jspecify.annotations.NullMarked;
