package dev.rentbench.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.spi.DeclaresRules;
import dev.rentbench.core.spi.Rules;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Assertions;

/** Checks that a learner plays by the {@link Rules} that it declares, because an audit's proofs assume that it does. */
final class RulesChecks {
    private static final int MATCHES = 120;

    /**
     * This horizon lets most matches continue past the learner's baseline phase, even if that phase lasts some tens of
     * times √T periods, where T is the horizon.
     */
    private static final long LONGEST_HORIZON = 300_000;

    private final DeclaresRules learner;

    RulesChecks(DeclaresRules learner) {
        this.learner = learner;
    }

    void playsByItsRules() {
        for (int seed = 0; seed < GeneratedMatch.count(MATCHES); seed++) {
            GeneratedMatch match = GeneratedMatch.of(seed, seed % 2 == 0, LONGEST_HORIZON);
            Game game = match.game();
            UniformRandomProvider random = new SplitMix64((long) seed);
            Learner actual = learner.create(new Agent(game, match.type(), new SplitMix64(random.nextLong())));
            RuleFollower expected = new RuleFollower(game, match.type(), learner.rules(game, match.type()));
            Principal principal = match.principal();
            for (long period = 1; period <= game.horizon() && !expected.isUnsure(); period++) {
                Mechanism mechanism = principal.mechanism(period);
                int action = actual.act(period);
                if (action != expected.act(period)) {
                    Assertions.fail("the learner played " + action + " in period " + period + ", where its rules play "
                            + expected.act(period) + ", with " + match);
                }
                int outcome = mechanism.outcome(action, period, random.nextLong());
                actual.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
                expected.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
                principal.observe(period, action);
            }
        }
    }

    /**
     * Checks that the learner's rules for the highest value of a win differ from those for a lower value only in the
     * elimination radius, which sets how far an action may trail the best before it is dropped. That radius must be no
     * smaller for the highest value.
     */
    void onlyItsEliminationGrowsWithTheType() {
        for (int seed = 0; seed < MATCHES; seed++) {
            GeneratedMatch match = GeneratedMatch.of(seed, false, seed % 2 == 0 ? LONGEST_HORIZON : Game.MAX_HORIZON);
            Rules low = learner.rules(match.game(), match.type());
            Rules high = learner.rules(match.game(), Money.MAX_PRICE - 1);
            Optional<Rules.Radius> sameRadius = high.elimination().flatMap(any -> low.elimination());
            Rules rest = new Rules(high.baselinePlays(), high.exploresActionZero(), sameRadius, high.trigger());
            assertEquals(low, rest, "the rules for another type");
            high.elimination().ifPresent(radius -> assertNoWider(low.elimination(), radius));
        }
    }

    private static void assertNoWider(Optional<Rules.Radius> low, Rules.Radius high) {
        if (low.isEmpty() || low.get().lasting() > high.lasting() || low.get().shrinking() > high.shrinking()) {
            Assertions.fail("the elimination radius shrinks from " + low + " to " + high + " as the type grows");
        }
    }
}
