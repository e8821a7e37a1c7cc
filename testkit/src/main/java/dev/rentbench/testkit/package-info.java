/**
 * JUnit 5 test classes that a plug-in author extends, to check that a learner or principal obeys the rules of the game.
 */
@NullMarked
package dev.rentbench.testkit;

import org.jspecify.annotations.NullMarked;
