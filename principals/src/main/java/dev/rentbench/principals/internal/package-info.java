/** The principals' strategies. */
@NullMarked
package dev.rentbench.principals.internal;

import org.jspecify.annotations.NullMarked;
