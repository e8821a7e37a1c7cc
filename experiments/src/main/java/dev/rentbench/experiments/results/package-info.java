/** The results of matches, the measures that are computed from them, and summaries over replications and types. */
@NullMarked
package dev.rentbench.experiments.results;

import org.jspecify.annotations.NullMarked;
