/** Plays a sweep's matches on Apache Spark. */
@NullMarked
package dev.rentbench.spark;

import org.jspecify.annotations.NullMarked;
