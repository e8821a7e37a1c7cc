package dev.rentbench.core.config;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.List;

/** Adds learners, principals and attacks. Name the class in {@code META-INF/services/dev.rentbench.core.config.Plugin}. */
public interface Plugin {
    default List<Definition<LearnerFactory>> learners() {
        return List.of();
    }

    default List<Definition<PrincipalFactory>> principals() {
        return List.of();
    }

    /** Families for an audit of this game to search beside its own. They may name any principal, this plug-in's too. */
    default List<AttackFamily> attacks(AttackTarget target) {
        return List.of();
    }
}
