package dev.rentbench.core.spi.attack;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;

/**
 * A coordinate of an {@link AttackFamily} that the search may change.
 *
 * @param step the size of a large change in this coordinate, which sets the scale of the search's moves
 * @since release 2
 */
public record Dimension(String name, double step) {
    public Dimension {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new BadInputException(
                    "the dimension " + Spelling.quote(name) + " needs a finite step above 0, not " + step);
        }
    }
}
