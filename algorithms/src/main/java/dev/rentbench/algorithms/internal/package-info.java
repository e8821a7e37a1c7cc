/** What learners of several families share. */
@NullMarked
package dev.rentbench.algorithms.internal;

import org.jspecify.annotations.NullMarked;
