package dev.rentbench.experiments.plan;

import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.files.Digests;

/** A seed depends on what a match is, and not on its label, its place in a list or the other types. */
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
