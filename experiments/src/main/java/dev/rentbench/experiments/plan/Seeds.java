package dev.rentbench.experiments.plan;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.files.Digests;

/**
 * Derives each match's seed from what is played in it. Labels, the order of the experiment's lists and the buyer's
 * other possible values have no effect, so editing those does not change a match's randomness.
 */
public final class Seeds {
    private Seeds() {}

    public static String pairingKey(
            Catalog.Entry<LearnerFactory> learner, Catalog.Entry<PrincipalFactory> principal, int actions, long seed) {
        return Digests.of(learner.identity() + "\n" + principal.identity() + "\n" + actions + "\n" + seed);
    }

    public static String seedKey(String pairingKey, long type, long horizon) {
        return pairingKey + " " + type + " " + horizon;
    }

    public static Seed of(String seedKey, int replication) {
        return Seed.of(seedKey + " " + replication);
    }
}
