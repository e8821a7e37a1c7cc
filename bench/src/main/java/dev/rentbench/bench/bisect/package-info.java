/** Searches the commits between two revisions for the first that is slower, or that plays differently. */
@NullMarked
package dev.rentbench.bench.bisect;

import org.jspecify.annotations.NullMarked;
