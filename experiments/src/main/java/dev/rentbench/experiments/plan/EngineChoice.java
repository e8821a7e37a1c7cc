package dev.rentbench.experiments.plan;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.text.Figures;
import java.io.Serializable;

/**
 * The simulation engine that a user asked for.
 *
 * @param tolerance how far the logarithms of a learner's action probabilities may move within a block of auctions that
 *     is simulated approximately, in one step (tau-leaping). At 0, nothing is approximated.
 */
public record EngineChoice(Engine engine, double tolerance) implements Serializable {
    /**
     * Part of the key under which the results of the approximate engine (tau-leaping) are stored. Raise this number
     * whenever a change to that engine gives different results from the same seed, so that stored matches are played
     * again.
     */
    private static final int METHOD_REVISION = 1;

    public static EngineChoice of(Engine engine) {
        return new EngineChoice(engine, Engine.DEFAULT_TOLERANCE);
    }

    /**
     * Returns whether using the engine {@code serving} satisfies the user's request. {@code LEAP}, which simulates
     * blocks of auctions exactly, also satisfies a request for the approximate {@code TAU_LEAP}, which itself uses the
     * exact method wherever it can.
     */
    boolean isMetBy(Engine serving) {
        return engine == Engine.AUTO || serving == engine || (engine == Engine.TAU_LEAP && serving == Engine.LEAP);
    }

    /**
     * Returns the engine's part of the key under which results are stored. {@code LANES} gets the same text as {@code
     * STEP}, because the two give the same results and can reuse each other's.
     */
    String identity(Engine serving) {
        return switch (serving) {
            case LANES -> Engine.STEP.toString();
            case TAU_LEAP -> serving + " " + METHOD_REVISION + " " + Figures.full(tolerance);
            default -> serving.toString();
        };
    }
}
