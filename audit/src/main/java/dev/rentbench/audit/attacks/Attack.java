package dev.rentbench.audit.attacks;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A principal to try.
 *
 * @param entry as an experiment would have it, in nested maps and lists
 * @param noisy whether it draws lots, so that one match does not tell its worth
 */
public record Attack(Map<String, Object> entry, boolean noisy) {
    static Attack sure(Map<String, Object> entry) {
        return new Attack(entry, false);
    }

    /** An entry to add parameters to. It keeps their order. */
    static Map<String, Object> named(String principal) {
        return new LinkedHashMap<>(Map.of("name", principal));
    }
}
