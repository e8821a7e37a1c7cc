/** JUnit 5 tests to extend, which hold a learner or principal to the rules of the game. */
@NullMarked
package dev.rentbench.testkit;

import org.jspecify.annotations.NullMarked;
