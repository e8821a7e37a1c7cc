package dev.rentbench.bench.engines;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.input.Yaml;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.engine.Match;
import dev.rentbench.principals.Principals;

/** Matches written as users would write them. */
public final class Matches {
    private Matches() {}

    public static Match of(String learner, String principal, int actions, long horizon, long type) {
        Context context = Context.of(actions);
        Catalog.Entry<LearnerFactory> entry =
                Learners.CATALOG.configure(new Setting(Yaml.read(learner, "learner"), context));
        PrincipalFactory factory = Principals.CATALOG
                .configure(new Setting(Yaml.read(principal, "principal"), context))
                .factory();
        return new Match(
                entry.factory(),
                type,
                factory,
                Briefing.of(new Game(actions, horizon), Market.uniform(type), entry.name(), entry.factory()));
    }
}
