/**
 * Checks the paper's results numerically. Each check is also run on a control, a case for which the result is false, to
 * show that the check can fail.
 */
@NullMarked
package dev.rentbench.audit.claims;

import org.jspecify.annotations.NullMarked;
