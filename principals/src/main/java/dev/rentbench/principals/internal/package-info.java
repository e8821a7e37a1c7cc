/**
 * The implementations of the built-in principals. "The paper" is Kyohei Okumura's <i>Robust Learning with Private
 * Information</i>.
 */
@NullMarked
package dev.rentbench.principals.internal;

import org.jspecify.annotations.NullMarked;
