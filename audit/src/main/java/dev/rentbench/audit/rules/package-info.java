/** A learner's rules over a market: as it declares them, or as experiments on it suggest. */
@NullMarked
package dev.rentbench.audit.rules;

import org.jspecify.annotations.NullMarked;
