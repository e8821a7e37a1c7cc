/** A learner's rules for its baseline, elimination and trigger: either declared and checked, or estimated from play. */
@NullMarked
package dev.rentbench.audit.rules;

import org.jspecify.annotations.NullMarked;
