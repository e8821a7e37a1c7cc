package dev.rentbench.audit.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.rules.RuledGame;
import dev.rentbench.core.Game;
import dev.rentbench.core.Market;
import dev.rentbench.core.spi.Rules;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * An eliminating learner's trigger tests means that include the baseline, so later plays can take back what the
 * baseline gave. Here a type of 0.4 has one selling action, which always wins at 0.399 for the baseline's 1,000 plays
 * and the first pass. The learner then drops action 0. Over the selling action's 8,999 plays, the principal moves its
 * mean payment up to 0.449 and its wins down to 8,100, which the radii of 0.05 and 0.1 allow.
 */
class AveragedMenuProofTest {
    private static final int HORIZON = 10_000;
    private static final double REVENUE = 8999 * 0.449 / HORIZON;
    private static final double UTILITY = 8100 * 0.4 / HORIZON - REVENUE;

    private static Proof proof() {
        Rules.Trigger trigger = new Rules.Trigger(new Rules.Radius(100_000, 0), new Rules.Radius(50_000, 0));
        Rules rules = new Rules(1000, true, Optional.of(new Rules.Radius(0, 0)), Optional.of(trigger));
        Market market = new Market(new long[] {400_000}, new double[] {1});
        return new AveragedMenuProof(new RuledGame(new Game(2, HORIZON), market, List.of(rules)));
    }

    @Test
    void theCeilingAllowsForCollectingTheRadiusOfTheBaselinePlaysLater() {
        assertThat(proof().ceiling()).isBetween(REVENUE, REVENUE + 0.002);
    }

    @Test
    void theFloorAllowsForWithholdingTheRadiusOfTheBaselinePlaysLater() {
        assertThat(proof().utilityFloor(0, REVENUE, 1)).isBetween(UTILITY - 0.003, UTILITY);
    }
}
