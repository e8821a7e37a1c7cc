package dev.rentbench.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.MarketSummary;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The expected figures come from attacks that were derived on paper and played by the reference implementation. */
class QuickAuditTest {
    static Stream<Arguments> knownRevenues() {
        return Stream.of(
                        Arguments.of("se", 0.499),
                        Arguments.of("ue-se-t", 0.345),
                        Arguments.of("ucb", 0.264),
                        Arguments.of("ue-se-t-tight", 0.2))
                .limit(Boolean.getBoolean("rentbench.thorough") ? 4 : 1);
    }

    @ParameterizedTest
    @MethodSource("knownRevenues")
    void aSmallEffortFindsAtLeastTheKnownAttack(String learner, double known) {
        Finding finding =
                Games.audit(Games.learner(learner), Games.USUAL, 3, 0.05).at(100_000_000);

        MarketSummary best = finding.best().market();
        assertThat(best.revenue() / Money.UNIT).isGreaterThanOrEqualTo(known);
        assertThat(AuditMeasure.WORST_UTILITY.of(finding).mean()).isLessThanOrEqualTo(best.leastUtility());
        if (learner.contains("-t")) {
            assertThat(best.revenue()).isLessThanOrEqualTo(finding.ceiling());
            assertThat(finding.rentFloor()).isLessThanOrEqualTo(best.rentKept());
        }
        if (learner.endsWith("tight")) {
            assertThat(best.rentKept()).isGreaterThanOrEqualTo(0.9);
            assertThat(finding.worstRegret() / Money.UNIT).isLessThanOrEqualTo(2 * 1.39e5);
        } else if (learner.equals("ue-se-t")) {
            // Two actions at gap D are dropped after 8 ln T / D² plays each, which is worst when that is T/3.
            assertThat(finding.worstRegret() / Money.UNIT)
                    .isCloseTo(2e8 / 3 * Math.sqrt(24 * Math.log(1e8) / 1e8), withinPercentage(1));
        }
    }

    @Test
    void splitPlaysAsTheReferenceImplementationDoes() {
        AuditedGame audited = Games.game("ue-se-t", Games.USUAL, 3, 100_000_000);
        Object split = Map.of("name", "split", "base", 0.250697, "dear", 0.360091, "lure", 0.19);

        assertThat(Stream.of(200_000L, 400_000L)
                        .map(type -> audited.play(split, type, 1, 1).get(0)))
                .extracting(result -> result.paid() + " " + result.plays())
                .containsExactly(
                        "30451171706576 [1592748, 98397251, 10001]", "41793649592113 [10001, 1217316, 98772683]");
    }
}
