/** The one-shot problem of the paper's appendix, exactly and approximately. */
@NullMarked
package dev.rentbench.bench.menu;

import org.jspecify.annotations.NullMarked;
