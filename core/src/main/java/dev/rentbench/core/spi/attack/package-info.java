/** Families of attacks for an audit to search. A plug-in adds its own families through {@code Plugin.attacks}. */
@NullMarked
package dev.rentbench.core.spi.attack;

import org.jspecify.annotations.NullMarked;
