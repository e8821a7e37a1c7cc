/** Parses numbers as people type them, and words the errors about misspelt names. */
@NullMarked
package dev.rentbench.core.text;

import org.jspecify.annotations.NullMarked;
