/** Running totals per action, and exact decisions on their confidence intervals. */
@NullMarked
package dev.rentbench.core.internal.confidence;

import org.jspecify.annotations.NullMarked;
