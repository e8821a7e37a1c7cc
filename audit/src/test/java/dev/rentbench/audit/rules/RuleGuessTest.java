package dev.rentbench.audit.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rentbench.audit.Games;
import dev.rentbench.audit.RandomMarkets;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.core.Game;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleGuessTest {
    private static Optional<RuledGame> guess(String learner) {
        return RuleGuess.of(
                new AuditedGame(
                        Games.named("mine", Games.opaque(learner)),
                        Games.population(Games.USUAL),
                        new Game(3, 1_000_000)),
                Deadline.none());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ue", "ue-t", "ue-se-t", "ue-se-t-tight"})
    void findsTheRulesThatALearnerDoesNotDeclareAndNeverOverstatesATrigger(String learner) {
        RuledGame declared = Games.rules(Games.game(learner, Games.USUAL, 3, 1_000_000));

        RuledGame guessed = guess(learner).orElseThrow();

        assertThat(guessed.baselinePeriods()).isEqualTo(declared.baselinePeriods());
        for (double plays : List.of(30_000.0, 1e6)) {
            assertThat(guessed.paymentRadius().at(plays)
                            / declared.paymentRadius().at(plays))
                    .isBetween(0.99, 1.0);
            assertThat(guessed.allocationRadius().at(plays)
                            / declared.allocationRadius().at(plays))
                    .isBetween(0.99, 1.0);
        }
        assertThat(guessed.toleratedLead(1).shrinking())
                .isCloseTo(declared.toleratedLead(1).shrinking(), withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exp3", "ucb", "thompson"})
    void findsNoneInALearnerWithoutABaseline(String learner) {
        assertThat(guess(learner)).isEmpty();
    }

    @Property(seed = "5", tries = 100)
    void everyTrueDeclarationPassesTheCheck(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String learner = List.of("ue", "se", "ue-t", "ue-se-t", "ue-se-t-tight").get(random.nextInt(5));
        AuditedGame audited = Games.game(learner, RandomMarkets.of(random, 3), random.nextInt(2, 9), (long)
                Math.pow(10, random.nextDouble(0, 13)));

        assertThat(RuleCheck.holds(audited, Games.rules(audited)))
                .as("%s in %s", learner, audited.game())
                .isTrue();
    }
}
