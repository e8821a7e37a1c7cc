/** Measures how much a learner gives away, by searching for the principal that earns most from it. */
@NullMarked
package dev.rentbench.audit;

import org.jspecify.annotations.NullMarked;
