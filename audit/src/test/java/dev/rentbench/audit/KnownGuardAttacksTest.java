package dev.rentbench.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An audit of the guard must do as well as attacks that were written independently of it. The expected figures come
 * from playing those attacks with {@code run}: the most that one earned, and the least rent that one left while it
 * earned nearly as much.
 */
@Tag("thorough")
class KnownGuardAttacksTest {
    private static final double EFFORT = 0.15;

    /** The learner comes from a factory that only delegates to the guard, as a plug-in's may. */
    @SuppressWarnings("UnnecessaryMethodReference") // The reference hides that the factory is a Guard.
    @ParameterizedTest
    @CsvSource({"0.6,3,1e6,0.2028,0.88", "0.6,6,1e5,0.2123,0.63", "0.53,3,1e5,0.2083,0.57"})
    void theAuditEarnsAsMuchAndLeavesAsLittle(double low, int actions, double horizon, double revenue, double rent) {
        Guard guard = new Guard(Learners.named("thompson"), 0);
        Market market = new Market(new long[] {200_000, 400_000}, new double[] {low, 1 - low});

        Finding finding = Games.audit(Games.named("mine", guard::create), market, actions, EFFORT)
                .at((long) horizon);

        assertThat(finding.best().revenue() / Money.UNIT).isBetween(revenue - 0.0005, finding.ceiling() / Money.UNIT);
        assertThat(finding.nearBest().market().rentKept()).isLessThan(rent + 0.02);
        assertThat(finding.rentFloor())
                .isLessThanOrEqualTo(finding.best().market().rentKept());
    }

    @Test
    void aGuardThatShowsOnlyActAndObserveGetsThePlannerAndNoProof() {
        Finding finding = Games.audit(Games.named("mine", Games.opaque("guard")), Games.USUAL, 3, EFFORT / 5)
                .at(100_000);

        assertThat(finding.best().attack()).containsEntry("name", "guard-limits");
        assertThat(finding.best().revenue() / Money.UNIT).isGreaterThan(0.2038 - 0.001);
        assertThat(finding.ceiling()).isNaN();
    }
}
