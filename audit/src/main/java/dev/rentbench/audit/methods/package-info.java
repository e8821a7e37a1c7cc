/** The methods by which an audit searches for attacks, and the one place that chooses among them. */
@NullMarked
package dev.rentbench.audit.methods;

import org.jspecify.annotations.NullMarked;
