/** Numbers and names as people type them, for reading parameters and wording errors. */
@NullMarked
package dev.rentbench.core.text;

import org.jspecify.annotations.NullMarked;
