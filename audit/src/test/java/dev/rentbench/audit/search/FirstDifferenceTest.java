package dev.rentbench.audit.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.Games;
import dev.rentbench.audit.RobbableLearners;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstDifferenceTest {
    /** Buys through the opening. From then on it opts out after a loss, provided that the price has ever risen. */
    private static LearnerFactory waryAfter(long opening, boolean needsRise) {
        return agent -> new Learner() {
            private long lastPrice = Long.MAX_VALUE;
            private boolean rose;
            private boolean lost;

            @Override
            public int act(long period) {
                return period > opening && lost && (rose || !needsRise) ? 0 : 1;
            }

            @Override
            public void observe(long period, int action, int won, long paid) {
                rose |= paid > lastPrice;
                lastPrice = paid;
                lost = paid > agent.type() * won;
            }
        };
    }

    private static OptionalLong of(LearnerFactory learner, Market market, long horizon) {
        return of(new AuditedGame(Games.named("mine", learner), Games.population(market), new Game(3, horizon)));
    }

    private static OptionalLong of(AuditedGame audited) {
        return FirstDifference.of(audited, new Allowance(1e6, Deadline.none()));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 255, 7321, 90_001})
    void findsThePeriodAfterAnOpeningOfAnyLength(long opening) {
        assertThat(of(waryAfter(opening, false), Games.USUAL, 100_000)).hasValue(opening + 1);
    }

    @Test
    void randomPlayInTheOpeningIsNoDifference() {
        assertThat(of(RobbableLearners.ODD_OPENING, Games.USUAL, 20_000)).hasValue(7322);
    }

    @Test
    void findsATypeThatShowsOnlyAfterThePriceHasMoved() {
        assertThat(of(waryAfter(300, true), Games.USUAL, 2000)).hasValue(301);
    }

    /** Uniform exploration plays each of 3 actions ⌈T^(2/3)·(ln T)^(1/3)⌉ times before it chooses. */
    @Test
    void leapsToTheEndOfAVeryLongOpening() {
        long plays = (long) Math.ceil(1e8 * Math.cbrt(Math.log(1e12)));

        assertThat(of(Games.game("ue", Games.USUAL, 3, 1_000_000_000_000L))).hasValue(3 * plays + 1);
    }

    @Test
    void nothingShowsIfTheOpeningFillsTheMatchOrThereIsOneType() {
        assertThat(of(waryAfter(500, false), Games.USUAL, 500)).isEmpty();
        assertThat(of(waryAfter(5, false), Market.uniform(300_000), 500)).isEmpty();
    }
}
