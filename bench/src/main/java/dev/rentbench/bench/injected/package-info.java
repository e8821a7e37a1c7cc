/**
 * JMH profilers that run inside the forks of any revision. A profiler can be added to a fork without changing its code,
 * so these class files are copied to the fork's class path. They may use only each other, JMH and the JDK.
 */
@NullMarked
package dev.rentbench.bench.injected;

import org.jspecify.annotations.NullMarked;
