package dev.rentbench.experiments.plan;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.text.Figures;
import java.io.Serializable;

/**
 * The engine that a user asked for.
 *
 * @param tolerance for the cells that tau-leap; at 0 none does
 */
public record EngineChoice(Engine engine, double tolerance) implements Serializable {
    /** Raise it when tau-leaping comes to give other results from a seed, so that stored ones are played again. */
    private static final int METHOD_REVISION = 1;

    public static EngineChoice of(Engine engine) {
        return new EngineChoice(engine, Engine.DEFAULT_TOLERANCE);
    }

    /** Whether a cell that is played by this engine has what was asked for. Tau-leaping leaps exactly where it can. */
    boolean isMetBy(Engine serving) {
        return engine == Engine.AUTO || serving == engine || (engine == Engine.TAU_LEAP && serving == Engine.LEAP);
    }

    /** What of the engine a stored result depends on. */
    String identity(Engine serving) {
        return switch (serving) {
            case LANES -> Engine.STEP.toString();
            case TAU_LEAP -> serving + " " + METHOD_REVISION + " " + Figures.full(tolerance);
            default -> serving.toString();
        };
    }
}
