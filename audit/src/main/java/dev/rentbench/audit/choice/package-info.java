/** Which of several learners to run, by what each earns in an honest market and keeps under attack. */
@NullMarked
package dev.rentbench.audit.choice;

import org.jspecify.annotations.NullMarked;
