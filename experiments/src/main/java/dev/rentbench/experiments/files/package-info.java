/** Reads users' text files in any common encoding, and writes output files atomically. */
@NullMarked
package dev.rentbench.experiments.files;

import org.jspecify.annotations.NullMarked;
