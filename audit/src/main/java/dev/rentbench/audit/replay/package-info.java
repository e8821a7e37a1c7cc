/** Plays the matches behind an audit's reported figures, and gives each figure its 95% interval. */
@NullMarked
package dev.rentbench.audit.replay;

import org.jspecify.annotations.NullMarked;
