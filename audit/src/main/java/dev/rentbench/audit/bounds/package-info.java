/** Proves a ceiling on any principal's revenue, and a floor on the rent that a learner keeps. */
@NullMarked
package dev.rentbench.audit.bounds;

import org.jspecify.annotations.NullMarked;
