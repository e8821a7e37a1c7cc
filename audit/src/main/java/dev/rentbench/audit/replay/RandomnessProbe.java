package dev.rentbench.audit.replay;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.jspecify.annotations.Nullable;

/**
 * Watches one match to find out whether its seed could have changed its result.
 *
 * <p>Comparing a few matches cannot show that, because a learner that acts on a draw only once in 30 matches usually
 * repeats itself. But a seed reaches a match in only two ways: through the learner's generator, and through the outcome
 * of an action that is a lottery. If a match used neither, then every seed gives the same match.
 */
final class RandomnessProbe {
    private final List<BooleanSupplier> learnerDrew = new ArrayList<>();
    private boolean playedLottery;

    /** Returns a match that plays exactly as the given one does, and that reports to this probe. */
    Match watch(Match match) {
        return new Match(
                watchLearners(match.learner()), match.type(), watchPrincipals(match.principal()), match.briefing());
    }

    /** Returns whether the watched match, which must have ended, used its seed. */
    boolean sawRandomness() {
        return playedLottery || learnerDrew.stream().anyMatch(BooleanSupplier::getAsBoolean);
    }

    private LearnerFactory watchLearners(LearnerFactory learner) {
        // A principal that copies the learner may ask the factory for its rules.
        return learner instanceof DeclaresRules declaring
                ? new WatchedDeclaringFactory(declaring)
                : new WatchedFactory(learner);
    }

    private PrincipalFactory watchPrincipals(PrincipalFactory principal) {
        if (principal instanceof CopyingPrincipalFactory copying) {
            return (CopyingPrincipalFactory) (briefing, copies) -> watchPrincipal(copying.create(briefing, copies));
        }
        return (Briefing briefing) -> watchPrincipal(principal.create(briefing));
    }

    private Principal watchPrincipal(Principal principal) {
        return principal instanceof SteadyPrincipal steady
                ? new WatchedSteadyPrincipal(steady)
                : new WatchedPrincipal(principal);
    }

    private static byte[] stateOf(RestorableUniformRandomProvider random) {
        return ((RandomProviderDefaultState) random.saveState()).getState();
    }

    private class WatchedFactory implements LearnerFactory {
        private final LearnerFactory factory;

        WatchedFactory(LearnerFactory factory) {
            this.factory = factory;
        }

        @Override
        public Learner create(Agent agent) {
            if (agent.random() instanceof RestorableUniformRandomProvider random) {
                byte[] atStart = stateOf(random);
                learnerDrew.add(() -> !Arrays.equals(atStart, stateOf(random)));
            } else {
                learnerDrew.add(() -> true);
            }
            return factory.create(agent);
        }

        /** Only the principal's copies are made in this form, and their generators do not come from the seed. */
        @Override
        public Learner createTextbook(Agent agent) {
            return factory.createTextbook(agent);
        }
    }

    private final class WatchedDeclaringFactory extends WatchedFactory implements DeclaresRules {
        private final DeclaresRules declaring;

        WatchedDeclaringFactory(DeclaresRules declaring) {
            super(declaring);
            this.declaring = declaring;
        }

        @Override
        public Rules rules(Game game, long type) {
            return declaring.rules(game, type);
        }
    }

    private class WatchedPrincipal implements Principal {
        private final Principal principal;
        private @Nullable Mechanism offered;

        WatchedPrincipal(Principal principal) {
            this.principal = principal;
        }

        @Override
        public Mechanism mechanism(long period) {
            Mechanism mechanism = principal.mechanism(period);
            offered = mechanism;
            return mechanism;
        }

        @Override
        public void observe(long period, int action) {
            notePlayOf(action);
            principal.observe(period, action);
        }

        final void notePlayOf(int action) {
            if (!(offered instanceof Menu menu) || menu.lottery(action).size() > 1) {
                playedLottery = true;
            }
        }
    }

    private final class WatchedSteadyPrincipal extends WatchedPrincipal implements SteadyPrincipal {
        private final SteadyPrincipal steady;

        WatchedSteadyPrincipal(SteadyPrincipal steady) {
            super(steady);
            this.steady = steady;
        }

        @Override
        public Menu mechanism(long period) {
            return (Menu) super.mechanism(period);
        }

        @Override
        public long steadyUntil(long period) {
            return steady.steadyUntil(period);
        }

        @Override
        public int watchedAction(long period) {
            return steady.watchedAction(period);
        }

        @Override
        public void observeBlock(long lastPeriod, long[] plays, int lastAction) {
            for (int action = 0; action < plays.length; action++) {
                if (plays[action] > 0) {
                    notePlayOf(action);
                }
            }
            steady.observeBlock(lastPeriod, plays, lastAction);
        }
    }
}
