/** Recommends one of several learners, by its earnings in an honest market, under attack and on fixed menus. */
@NullMarked
package dev.rentbench.audit.choice;

import org.jspecify.annotations.NullMarked;
