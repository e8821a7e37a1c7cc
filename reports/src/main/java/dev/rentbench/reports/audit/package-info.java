/** The outputs of audit, menu and claims. */
@NullMarked
package dev.rentbench.reports.audit;

import org.jspecify.annotations.NullMarked;
