package dev.rentbench.core.spi.attack;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;

/**
 * A coordinate that a search may move.
 *
 * @param step the size of a bold move
 */
public record Dimension(String name, double step) {
    public Dimension {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new BadInputException(
                    "the dimension " + Spelling.quote(name) + " needs a finite step above 0, not " + step);
        }
    }
}
