package dev.rentbench.audit.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.audit.claims.BandEdgeDrift.Reach;
import dev.rentbench.audit.claims.Claim.Evidence;
import dev.rentbench.core.Market;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the quantities that the claims measure with values derived on paper. */
class ClaimMeasurementsTest {
    private static final long HORIZON = 10_000_000_000L;

    /** The trigger's radius at T = 1e10, where the baseline has 1e5 plays of each action. */
    private static final double RHO = Math.sqrt(2 * Math.log(1e10) / 1e5);

    private static final Market MOSTLY_HIGH = new Market(new long[] {200_000, 400_000}, new double[] {0.4, 0.6});

    @Test
    void aGridCostsWhatTheLowTypeCanNoLongerBeSold() {
        // With slack 0.03 the low type can get 0.03 / (0.4 - 0.2) = 0.15 at no cost. In tenths, going down
        // loses 0.4 * 0.2 * 0.05 = 0.004. Going up gains as much but costs 0.6 * 0.2 * 0.05 in rent, so it loses 0.002.
        assertThat(GridLoss.ofOptimum(MOSTLY_HIGH, 0.03, 10)).isCloseTo(0.002, within(1e-8));
        assertThat(GridLoss.ofOptimum(MOSTLY_HIGH, 0, 10)).isCloseTo(0, within(1e-8));
    }

    @Test
    void roundingDownCostsTheVirtualValueOfWhatIsCut() {
        // A unit for the low type is worth 0.4 * 0.2 - 0.6 * 0.2, and one for the high type 0.6 * 0.4.
        assertThat(GridLoss.ofRounding(MOSTLY_HIGH, new double[] {0.3, 0.95}, 0.25))
                .isCloseTo(-0.04 * 0.05 + 0.24 * 0.2, within(1e-12));
    }

    @Test
    void aFairCoinFirstMissesWithARunOfTwentyEight() {
        // At T = 30 the radius falls below 1/2 at n = 28, and a single odd toss stays inside it to the end.
        assertThat(CoinCoverage.missChance(0.5, 30, n -> Math.sqrt(2 * Math.log(30) / n)))
                .isEqualTo(2 * Math.pow(0.5, 28));
    }

    @Test
    void aBiasedCoinCanMissInThreeTosses() {
        // The radius is above 1 until it is 0.856 at n = 3, so only three heads miss, and only at biases up to 0.14.
        assertThat(CoinCoverage.worstMissChance(3, 3, n -> Math.sqrt(2 * Math.log(3) / n)))
                .isCloseTo(1 - Math.pow(1 - Math.pow(0.14, 3), 3), within(1e-12));
    }

    @Test
    void theTriggerStopsTheDriftJustShortOfEightRho() {
        // With a share s of the plays after the baseline, the means have moved by s/2 and the band is
        // rho * (1 + sqrt(1 - s)). These meet at s = 4 rho (1 - rho). A win is worth one half, so the drifts
        // are 3s/4 and 3s/4 - 2 rho s, and the lead is 2 rho (1 - s).
        double s = 4 * RHO * (1 - RHO);

        Reach reach = new BandEdgeDrift(HORIZON, 2).against("ue-se-t", 2);

        assertThat(reach.terms()).isCloseTo(1.5 * s / RHO + 2 * (1 - 2 * s), within(0.005));
        assertThat(reach.shortfall()).isCloseTo(2, within(1e-4));
    }

    @Test
    void withoutATriggerTheDriftRunsItsCourse() {
        double s = 8 * RHO / (1 + 8 * RHO);

        assertThat(new BandEdgeDrift(HORIZON, 2).against("se", 2).terms())
                .isCloseTo(1.5 * s / RHO + 2 * (1 - 2 * s), within(0.005))
                .isGreaterThan(8);
    }

    @Test
    void aGapOverTwoRhoIsPlayedInTheFirstPassOnly() {
        BandEdgeDrift drift = new BandEdgeDrift(HORIZON, 2.01);

        assertThat(drift.against("ue-se-t", 1).shortfall()).isCloseTo(2.01, within(1e-4));
        assertThat(drift.against("ue-se-t", 2)).isEqualTo(new Reach(0, 0));
    }

    @Test
    void seeingNoTriggerStillLeavesARateAboveZero() {
        // The rate at which 100 quiet matches have a chance of 5%.
        assertThat(IntervalClaims.upperLimit(0, 100)).isCloseTo(1 - Math.pow(0.05, 0.01), within(1e-8));
        assertThat(IntervalClaims.upperLimit(100, 100)).isEqualTo(1);
    }

    @Test
    void aProbeTooShortToLearnFromTakesTooLittle() {
        // EXP3 still buys a third of the time, so the high type passes for the low and pays 8/9 of half its value.
        assertThat(NoRegretProbes.assuredShare(NoRegretProbes.probe("exp3", 1_000_000_000, 1000, 2)))
                .isCloseTo(4.0 / 9, within(0.005));
    }

    @Test
    void oneControlThatHoldsIsEnoughToSpoilAClaim() {
        Evidence holds = Evidence.of("a", true, "1", List.of());
        Evidence fails = Evidence.of("b", false, "2", List.of());

        assertThat(Evidence.anyOf(holds, fails).holds()).isTrue();
        assertThat(Evidence.anyOf(fails, fails).holds()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"grid-revenue", "coverage", "eight-rho", "tie-breaking"})
    void aClaimPassesWithAFigureThatIsNotTriviallyZero(String name) {
        Claim.Checked checked = Claims.all().stream()
                .filter(claim -> claim.name().equals(name))
                .findFirst()
                .orElseThrow()
                .check();

        assertThat(checked.passes()).as("%s", checked).isTrue();
        assertThat(checked.subject().curves().values()).anyMatch(curve -> ClaimSetup.greatest(curve) > 0.01);
    }
}
