/** Whether two implementations of a learner decide alike, and which is faster. */
@NullMarked
package dev.rentbench.bench.versus;

import org.jspecify.annotations.NullMarked;
