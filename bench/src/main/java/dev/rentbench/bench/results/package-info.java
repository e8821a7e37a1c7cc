/** Reads the result files of any version of JMH, and the commit and machine that rentbench records beside them. */
@NullMarked
package dev.rentbench.bench.results;

import org.jspecify.annotations.NullMarked;
