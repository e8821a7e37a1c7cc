package dev.rentbench.core.config;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.util.List;

/**
 * Adds learners, principals and attacks to rentbench. To be found, the implementing class must be named in its jar's
 * file {@code META-INF/services/dev.rentbench.core.config.Plugin}.
 *
 * @since release 1
 */
public interface Plugin {
    default List<Definition<LearnerFactory>> learners() {
        return List.of();
    }

    default List<Definition<PrincipalFactory>> principals() {
        return List.of();
    }

    /**
     * Returns families of attacks that an audit of the target searches in addition to the built-in families. An attack
     * is a seller's strategy that is built to earn as much as it can from one learner, and an audit searches for the
     * one that earns most. An attack may use any principal, including this plug-in's own.
     *
     * @since release 2
     */
    default List<AttackFamily> attacks(AttackTarget target) {
        return List.of();
    }
}
