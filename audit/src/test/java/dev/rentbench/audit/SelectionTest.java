package dev.rentbench.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
    /** Buys by action 1 in 99.9% of periods, at random and at any price. */
    private static final LearnerFactory BUYER = agent -> new Learner() {
        @Override
        public int act(long period) {
            return agent.random().nextDouble() < 0.999 ? 1 : 0;
        }

        @Override
        public void observe(long period, int action, int won, long paid) {}
    };

    /**
     * Both attacks charge about 0.3, but the harsh one gives only half of the wins. Over 64 matches of 100 periods, the
     * difference in revenue has a margin of about 0.0002. So a price that is lower by 0.00002 ties, and one that is
     * lower by 0.002 does not.
     */
    @ParameterizedTest
    @CsvSource({"0.29998, true", "0.298, false"})
    void aTieWithinTheNoiseGoesAgainstTheAgent(double harshPrice, boolean harshIsChosen) {
        AuditedGame game = new AuditedGame(Games.named("mine", BUYER), Games.population(Games.USUAL), new Game(2, 100));
        Trial mild = game.trial(selling(1, 0.3), 1, AuditedGame.SEARCH_SEED);
        Trial harsh = game.trial(selling(0.5, harshPrice), 1, AuditedGame.SEARCH_SEED);

        Selection.Choice choice = new Selection(Effort.of(game, true, 1), Deadline.none()).best(List.of(mild, harsh));

        assertThat(choice.best()).isEqualTo(harshIsChosen ? harsh : mild);
    }

    private static Map<String, Object> selling(double chance, double price) {
        return Map.of("name", "menu", "allocation", List.of(0, chance), "payment", List.of(0, price));
    }
}
