/**
 * The paper's results as experiments. Each is also run on something that breaks it, to show that the check can fail.
 */
@NullMarked
package dev.rentbench.audit.claims;

import org.jspecify.annotations.NullMarked;
