/** Numbers as text, and JSON in and out. */
@NullMarked
package dev.rentbench.experiments.text;

import org.jspecify.annotations.NullMarked;
