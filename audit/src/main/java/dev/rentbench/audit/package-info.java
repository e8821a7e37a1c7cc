/** How much one learner gives away at a horizon, by a search for the principal that earns most from it. */
@NullMarked
package dev.rentbench.audit;

import org.jspecify.annotations.NullMarked;
