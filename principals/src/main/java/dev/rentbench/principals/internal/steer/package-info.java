/** The principal {@code steer}, which moves running means to the edges of what a trigger allows. */
@NullMarked
package dev.rentbench.principals.internal.steer;

import org.jspecify.annotations.NullMarked;
