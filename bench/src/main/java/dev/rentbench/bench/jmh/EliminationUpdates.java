package dev.rentbench.bench.jmh;

import dev.rentbench.core.Game;
import dev.rentbench.core.spi.Rules;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.openjdk.jmh.annotations.Param;

/**
 * A batch of passes of successive elimination. With a narrow gap, the payoffs keep the worst action just short of being
 * dropped, as a seller who steers the learner would. With a wide gap, the actions are tied.
 */
@SuppressWarnings("NullAway.Init") // The set-up methods of the superclass call prepare and restart.
public class EliminationUpdates extends IntervalUpdates {
    @Param({"recomputed", "squared", "vectorised", ShippedLearner.SHIPPED})
    String form;

    /** Eight totals fill the widest vector, and eight actions can each be played 1e12 times in one match. */
    @Param("8")
    int actions;

    long[] payoffs;
    EliminationRule rule;

    @Override
    void prepare(long plays, boolean narrow) {
        Rules.Radius radius = ShippedLearner.eliminationRadius(new Game(actions, HORIZON));
        SplitMix64 random = new SplitMix64(1L);
        long[][] totals = new long[BATCH + 1][actions];
        for (int pass = 0; pass <= BATCH; pass++) {
            // An action is dropped when it trails by two radii, so the totals are spread over slightly less than that.
            double spread = narrow ? 2 * radius.ofTotal(plays + pass) - NARROW_MARGIN : 0;
            Arrays.setAll(totals[pass], action -> (long) (spread * (action / (actions - 1.0) - 0.5)) + jitter(random));
        }
        rule = EliminationRule.named(form, totals[0], HORIZON, plays);
        payoffs = new long[BATCH * actions];
        Arrays.setAll(payoffs, i -> totals[i / actions + 1][i % actions] - totals[i / actions][i % actions]);
    }

    @Override
    void restart() {
        rule.restart();
    }

    /** Plays the batch, and returns after how many of its passes an action could be dropped. */
    int play() {
        int eliminations = 0;
        for (int first = 0; first < payoffs.length; first += actions) {
            eliminations += rule.update(payoffs, first) ? 1 : 0;
        }
        return eliminations;
    }
}
