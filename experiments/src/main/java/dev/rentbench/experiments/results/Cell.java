package dev.rentbench.experiments.results;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.text.Numbers;
import java.util.List;

/**
 * A group of matches that differ only in their randomness. They share a learner, a principal (the seller), a type (the
 * buyer's value of a win) and a horizon (the number of auctions).
 *
 * @param learner the learner's label
 * @param principal the principal's label
 * @param engine the name of the engine that plays the matches
 * @param identity a digest of everything that the matches' results depend on, under which the store keeps them
 */
public record Cell(String learner, String principal, AgentType type, long horizon, String engine, String identity) {
    public boolean isApproximate() {
        return engine.equals(Engine.TAU_LEAP.toString());
    }

    public String describe() {
        return learner + " against " + shortPrincipal() + ", type " + type + ", T = " + Numbers.brief(horizon);
    }

    /**
     * Returns the principal's label for a table row or sentence that already gives the learner and the horizon. If the
     * label ends by naming just those two, that ending is left off.
     */
    public String shortPrincipal() {
        String ending = Entrant.labelEnding(List.of(learner), List.of(horizon));
        return principal.endsWith(ending) ? principal.substring(0, principal.length() - ending.length()) : principal;
    }
}
