/** The families of attack that an audit searches, a class each. */
@NullMarked
package dev.rentbench.audit.attacks;

import org.jspecify.annotations.NullMarked;
