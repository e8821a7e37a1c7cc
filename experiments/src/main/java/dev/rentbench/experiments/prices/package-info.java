/** Reads logs of auction prices in the formats that programs export: delimited text, JSON and JSON Lines. */
@NullMarked
package dev.rentbench.experiments.prices;

import org.jspecify.annotations.NullMarked;
