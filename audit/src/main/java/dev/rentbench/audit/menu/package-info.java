/** Finds the menu that earns most in a single auction: the static problem of the paper's appendix. */
@NullMarked
package dev.rentbench.audit.menu;

import org.jspecify.annotations.NullMarked;
