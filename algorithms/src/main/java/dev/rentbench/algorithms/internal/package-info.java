/** Code that several families of learners share. */
@NullMarked
package dev.rentbench.algorithms.internal;

import org.jspecify.annotations.NullMarked;
