/** What can be proved of every principal. */
@NullMarked
package dev.rentbench.audit.bounds;

import org.jspecify.annotations.NullMarked;
