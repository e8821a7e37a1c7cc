/** Reads JMH's result files, of any version, and what rentbench records beside them. */
@NullMarked
package dev.rentbench.bench.results;

import org.jspecify.annotations.NullMarked;
