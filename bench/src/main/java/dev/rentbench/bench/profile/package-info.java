/** Profiles a sweep, to find where it spends time and allocates memory. */
@NullMarked
package dev.rentbench.bench.profile;

import org.jspecify.annotations.NullMarked;
