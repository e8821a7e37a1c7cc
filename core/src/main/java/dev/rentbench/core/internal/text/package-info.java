/** Numbers and names as people type them. */
@NullMarked
package dev.rentbench.core.internal.text;

import org.jspecify.annotations.NullMarked;
