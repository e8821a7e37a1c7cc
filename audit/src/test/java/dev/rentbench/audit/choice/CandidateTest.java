package dev.rentbench.audit.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.audit.Told;
import dev.rentbench.audit.WorstRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.TypeSummary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The high type has a rent of 200,000 micros and a probability of 0.4, so the mean rent is 80,000. */
class CandidateTest {
    private static final Population POPULATION =
            Population.read(Yaml.read("{types: [0.2, 0.4], prior: [0.6, 0.4]}", "the test"));

    @ParameterizedTest
    @CsvSource(textBlock = """
            # A weak search earns no credit above the rent.
            1.75, 1.5,  NaN,  80000, 40000
            # Without a proof, the told figure stands for the searched one.
            1,    0.05, NaN,  4000,  2000
            1,    0.05, -1,   4000,  2000
            # With a proof, it does so only down to the floor.
            0.9,  0.05, 0.8,  64000, 64000
            0.9,  0.9,  0.8,  72000, 68000
            """)
    void theUtilityUnderAttackIsTheLeastThatIsNotRuledOut(
            double kept, double keptIfTold, double floor, double attacked, double counted) {
        Merits merits =
                candidate(finding(1_000_000, kept, keptIfTold, floor, 0)).merits();

        assertThat(merits.attacked().mean()).isCloseTo(attacked, within(1e-6));
        assertThat(merits.counted().mean()).isCloseTo(counted, within(1e-6));
    }

    @Test
    void oneMatchInTheMarketGetsAMarginOfTwiceTheHighestTypeOverTheRootOfT() {
        assertThat(candidate(finding(1_000_000, 1, 1, 0, 0)).merits().honest()).isEqualTo(new Estimate(80_000, 800));
    }

    @Test
    void regretIsNearLinearIfItIsHighOrGrowsAlmostAsFastAsT() {
        // 5% of the highest type is 20,000 micros a period.
        assertThat(candidate(withRegret(1_000_000, 21_000)).hasNearLinearRegret())
                .isTrue();
        assertThat(candidate(withRegret(1_000_000, 19_000)).hasNearLinearRegret())
                .isFalse();
        assertThat(candidate(withRegret(10_000, 1000), withRegret(1_000_000, 900))
                        .hasNearLinearRegret())
                .isTrue();
        assertThat(candidate(withRegret(10_000, 1000), withRegret(1_000_000, 200))
                        .hasNearLinearRegret())
                .isFalse();
    }

    @Test
    void anUnknownRegretCountsAsLosingTheHighestTypeInEveryPeriod() {
        Merits merits = candidate(withRegret(1000, Double.NaN)).merits();

        assertThat(merits.regret()).isEqualTo(new Estimate(400_000, 0));
        assertThat(merits.learns()).isFalse();
    }

    /** Returns a learner at the last of these findings, which kept its whole rent in one match in the user's market. */
    private static Candidate candidate(Finding... findings) {
        List<Finding> all = List.of(findings);
        Finding last = all.get(all.size() - 1);
        AuditResult audit =
                new AuditResult("mine", POPULATION, 3, 1, all, all, Optional.empty(), "", List.of(), List.of());
        MarketSummary once = keeping(1, Double.NaN);
        return new Candidate(audit, last, List.of(new PairingSummary("mine", "menu", last.horizon(), List.of(), once)));
    }

    private static Finding withRegret(long horizon, double perPeriod) {
        return finding(horizon, 1, 1, Double.NaN, perPeriod * (double) horizon);
    }

    private static Finding finding(long horizon, double kept, double keptIfTold, double floor, double regret) {
        Trial attack = new Trial(Map.of(), keeping(kept, 0), false, 0);
        Told told = new Told(OptionalLong.of(1), keeping(keptIfTold, 0), List.of(), false);
        WorstRegret worst = new WorstRegret(new Estimate(regret, 0), 0, Map.of(), 1, false);
        return new Finding(horizon, attack, attack, attack, told, Double.NaN, floor, worst, 1, false, List.of());
    }

    private static MarketSummary keeping(double share, double margin) {
        StaticBenchmark benchmark = StaticBenchmark.of(POPULATION.market());
        List<TypeSummary> byType = POPULATION.byRank().stream()
                .map(type -> new TypeSummary(
                        type,
                        1,
                        List.of(Measure.UTILITY),
                        List.of(new Estimate(share * (double) benchmark.utility(type.micros()), margin))))
                .toList();
        return new MarketSummary(byType, true, benchmark);
    }
}
