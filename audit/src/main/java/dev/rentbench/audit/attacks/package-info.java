/**
 * The simple families of attack that an audit searches. Each family maps a point with a few coordinates to a principal.
 */
@NullMarked
package dev.rentbench.audit.attacks;

import org.jspecify.annotations.NullMarked;
