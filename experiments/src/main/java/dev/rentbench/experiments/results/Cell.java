package dev.rentbench.experiments.results;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.text.Numbers;

/**
 * The matches of an experiment that differ only in their randomness.
 *
 * @param learner its label
 * @param principal its label
 * @param engine the one that plays them
 * @param identity a digest of everything that their results depend on
 */
public record Cell(String learner, String principal, AgentType type, long horizon, String engine, String identity) {
    public boolean isApproximate() {
        return engine.equals(Engine.TAU_LEAP.toString());
    }

    public String describe() {
        return learner + " against " + principal + ", type " + type + ", T = " + Numbers.brief(horizon);
    }
}
