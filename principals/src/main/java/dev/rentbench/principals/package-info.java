/** The principals, by name. */
@NullMarked
package dev.rentbench.principals;

import org.jspecify.annotations.NullMarked;
