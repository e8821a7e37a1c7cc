/** Reads users' files in any common encoding, and writes ours whole or not at all. */
@NullMarked
package dev.rentbench.experiments.files;

import org.jspecify.annotations.NullMarked;
