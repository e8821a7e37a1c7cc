/** Finds where a sweep's time and memory go. */
@NullMarked
package dev.rentbench.bench.profile;

import org.jspecify.annotations.NullMarked;
