/** The principal {@code guard-limits}, which takes from a guard as much as the guard's two accounts allow. */
@NullMarked
package dev.rentbench.principals.internal.limits;

import org.jspecify.annotations.NullMarked;
