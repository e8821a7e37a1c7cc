package dev.rentbench.audit;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.spi.attack.AttackFamily;
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.plan.Population;
import java.util.List;
import java.util.Map;

/**
 * What an audit examines: a learner, the types that its agent may have, and the number of actions. The catalogs supply
 * the principals and any attacks from plug-ins.
 *
 * @param runsAsProcess whether the learner, or any learner that it wraps, is played by another process
 */
public record AuditSubject(
        Catalog.Entry<LearnerFactory> learner,
        Population population,
        int actions,
        Catalogs catalogs,
        boolean runsAsProcess) {
    AuditedGame at(long horizon) {
        return new AuditedGame(learner, population, new Game(actions, horizon)).withPrincipals(catalogs.principals());
    }

    /** Returns the description of the attack's principal, as the {@code list} command prints it. */
    String summaryOf(Map<String, Object> attack) {
        return catalogs.principals()
                .definitions()
                .get(catalogs.principals().names().indexOf(String.valueOf(attack.get("name"))))
                .summary();
    }

    List<AttackFamily> pluggedInFamilies(AttackTarget target) {
        return catalogs.plugins().stream()
                .flatMap(plugin -> plugin.attacks(target).stream())
                .toList();
    }
}
