package dev.rentbench.experiments.plan;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.text.Figures;
import java.io.Serializable;

/**
 * The engine that a user asked for.
 *
 * @param tolerance how far a learner's log-probabilities may move within one tau-leapt block. At 0, no cell is
 *     tau-leapt.
 */
public record EngineChoice(Engine engine, double tolerance) implements Serializable {
    /**
     * Part of the identity of every tau-leapt cell. Raise this number whenever a change to tau-leaping gives different
     * results from the same seed, so that stored matches are played again.
     */
    private static final int METHOD_REVISION = 1;

    public static EngineChoice of(Engine engine) {
        return new EngineChoice(engine, Engine.DEFAULT_TOLERANCE);
    }

    /**
     * Returns whether the user got the requested engine when {@code serving} plays a cell. Exact leaping also meets a
     * request for tau-leaping, which leaps exactly wherever it can.
     */
    boolean isMetBy(Engine serving) {
        return engine == Engine.AUTO || serving == engine || (engine == Engine.TAU_LEAP && serving == Engine.LEAP);
    }

    /**
     * Returns the part of a cell's identity that depends on the engine which plays the cell. The lanes engine counts as
     * the step engine, because the two give the same results.
     */
    String identity(Engine serving) {
        return switch (serving) {
            case LANES -> Engine.STEP.toString();
            case TAU_LEAP -> serving + " " + METHOD_REVISION + " " + Figures.full(tolerance);
            default -> serving.toString();
        };
    }
}
