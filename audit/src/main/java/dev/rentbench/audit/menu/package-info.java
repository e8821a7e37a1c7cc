/** The one-shot problem of the paper's appendix, exactly and approximately. */
@NullMarked
package dev.rentbench.audit.menu;

import org.jspecify.annotations.NullMarked;
