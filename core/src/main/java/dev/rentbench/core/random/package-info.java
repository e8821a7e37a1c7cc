/** The samplers that the engines draw outcomes with. A seed gives the same values on every JVM. */
@NullMarked
package dev.rentbench.core.random;

import org.jspecify.annotations.NullMarked;
