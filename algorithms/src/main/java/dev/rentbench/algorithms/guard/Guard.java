package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Agent;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import java.util.List;

/**
 * Wraps any learner in a spend cap and a utility floor, both set by a baseline that is the same for every type.
 *
 * @param headroom from 0 to {@link #MOST_HEADROOM}: the share by which prices may drift, and the rent that this gives up
 */
public record Guard(LearnerFactory inner, double headroom) implements LearnerFactory {
    public static final double MOST_HEADROOM = 0.9;

    private static final Parameter INNER = Parameter.defaulted("inner", "thompson", "any learner's entry");
    private static final Parameter HEADROOM = Parameter.defaulted(
            "headroom", "0", "the share by which the cap is raised and the floor lowered, to bear drift in prices");

    public static final Definition<LearnerFactory> DEFINITION = new Definition<>(
            "guard",
            "Ours, not from the paper: a baseline sets a spend cap and a utility floor, and an inner learner plays within them.",
            List.of(INNER, HEADROOM),
            entry -> new Guard(
                    entry.get(INNER).learner(),
                    entry.get(HEADROOM).number("from 0 to " + MOST_HEADROOM, Guard::isHeadroom)));

    public Guard {
        if (!isHeadroom(headroom)) {
            throw new BadInputException("headroom is from 0 to " + MOST_HEADROOM + ", not " + headroom);
        }
    }

    public GuardRule rule(Game game) {
        return new GuardRule(game, headroom);
    }

    @Override
    public Learner create(Agent agent) {
        return new Guarded(agent, rule(agent.game()), inner::create);
    }

    @Override
    public Learner createTextbook(Agent agent) {
        return new Guarded(agent, rule(agent.game()), inner::createTextbook);
    }

    /** It has no trigger, so it gives no radius. */
    @Override
    public Baseline baseline(Game game) {
        return new Baseline(rule(game).baselinePeriods(), 0);
    }

    private static boolean isHeadroom(double share) {
        return share >= 0 && share <= MOST_HEADROOM;
    }
}
