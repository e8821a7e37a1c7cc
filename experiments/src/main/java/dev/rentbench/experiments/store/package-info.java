/** The result store: an SQLite file to which a run writes each match as it finishes, so that the run can resume. */
@NullMarked
package dev.rentbench.experiments.store;

import org.jspecify.annotations.NullMarked;
