package dev.rentbench.core.spi.attack;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/**
 * A point in the search space of an {@link AttackFamily}: a value for each of its coordinates, by name.
 *
 * @since release 2
 */
public record AttackPoint(Map<String, Double> values) {
    public static final AttackPoint NONE = new AttackPoint(Map.of());

    public AttackPoint {
        values = Map.copyOf(values);
    }

    public static AttackPoint of(String name, double value) {
        return NONE.with(name, value);
    }

    /** Returns a copy of this point in which the named coordinate has the given value. */
    public AttackPoint with(String name, double value) {
        Map<String, Double> changed = new HashMap<>(values);
        changed.put(name, value);
        return new AttackPoint(changed);
    }

    public double get(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new BadInputException(
                    "a point has no coordinate " + Spelling.quote(name) + ", only " + new TreeSet<>(values.keySet()));
        }
        return value;
    }
}
