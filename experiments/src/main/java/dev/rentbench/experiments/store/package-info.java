/** The result store: an SQLite file that a sweep writes as it goes and resumes from. */
@NullMarked
package dev.rentbench.experiments.store;

import org.jspecify.annotations.NullMarked;
