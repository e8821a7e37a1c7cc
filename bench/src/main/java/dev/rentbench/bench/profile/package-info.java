/** Finds where time goes: in a sweep, and in a benchmark that changed between two revisions. */
@NullMarked
package dev.rentbench.bench.profile;

import org.jspecify.annotations.NullMarked;
