/** Saves an audit's finished horizons in files, so that the audit can resume after it has been stopped. */
@NullMarked
package dev.rentbench.audit.saved;

import org.jspecify.annotations.NullMarked;
