package dev.rentbench.core.spi.attack;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/** A value for each of a family's coordinates, by name. */
public record AttackPoint(Map<String, Double> values) {
    public static final AttackPoint NONE = new AttackPoint(Map.of());

    public AttackPoint {
        values = Map.copyOf(values);
    }

    public static AttackPoint of(String name, double value) {
        return NONE.with(name, value);
    }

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
