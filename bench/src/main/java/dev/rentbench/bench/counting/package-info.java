/** Plays seeded matches with any build of rentbench, in a JVM of its own, and counts the work that each method does. */
@NullMarked
package dev.rentbench.bench.counting;

import org.jspecify.annotations.NullMarked;
