/** What matches produce, the measures of it, and their summaries over replications and types. */
@NullMarked
package dev.rentbench.experiments.results;

import org.jspecify.annotations.NullMarked;
