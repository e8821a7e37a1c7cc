/** Price logs as programs export them: delimited text, JSON and JSON Lines. */
@NullMarked
package dev.rentbench.experiments.prices;

import org.jspecify.annotations.NullMarked;
