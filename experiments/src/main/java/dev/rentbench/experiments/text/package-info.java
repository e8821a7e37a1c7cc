/** Formats numbers as text, and reads and writes JSON. */
@NullMarked
package dev.rentbench.experiments.text;

import org.jspecify.annotations.NullMarked;
