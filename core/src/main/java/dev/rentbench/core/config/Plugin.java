package dev.rentbench.core.config;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;
import java.util.List;

/** Adds learners and principals. Name the class in {@code META-INF/services/dev.rentbench.core.config.Plugin}. */
public interface Plugin {
    default List<Definition<LearnerFactory>> learners() {
        return List.of();
    }

    default List<Definition<PrincipalFactory>> principals() {
        return List.of();
    }
}
