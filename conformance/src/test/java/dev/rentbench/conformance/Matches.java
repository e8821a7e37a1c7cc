package dev.rentbench.conformance;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.principals.Principals;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Builds matches from YAML entries like those that users write, and lists learners and principals by capability. */
final class Matches {
    private Matches() {}

    static Match of(String learner, String principal, int actions, long horizon, long type) {
        Context context = Context.of(actions);
        Load yaml = new Load(LoadSettings.builder().build());
        Catalog.Entry<LearnerFactory> entry = Learners.CATALOG.configure(yaml.loadFromString(learner), context);
        PrincipalFactory factory = Principals.CATALOG
                .configure(yaml.loadFromString(principal), context)
                .factory();
        return new Match(
                entry.factory(),
                type,
                factory,
                Briefing.of(new Game(actions, horizon), Market.uniform(type), entry.name(), entry.factory()));
    }

    static List<String> learnersServedBy(Engine engine) {
        return Learners.CATALOG.names().stream()
                .filter(name -> engine.serving(of(name, "bait", 2, 1000, 0), 1) == engine)
                .toList();
    }

    /** Returns the names of the principals that need no parameters and accept this number of actions. */
    static List<String> principalsWithDefaults(int actions) {
        return Principals.CATALOG.names().stream()
                .filter(name -> Assertions.catchThrowable(() -> Principals.CATALOG.configure(name, Context.of(actions)))
                        == null)
                .toList();
    }
}
