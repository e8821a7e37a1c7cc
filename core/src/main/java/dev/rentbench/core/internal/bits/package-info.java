/** Random bits for the period loop. */
@NullMarked
package dev.rentbench.core.internal.bits;

import org.jspecify.annotations.NullMarked;
