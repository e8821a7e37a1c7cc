package dev.rentbench.audit.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.audit.Finding;
import dev.rentbench.audit.Told;
import dev.rentbench.audit.WorstRegret;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Market;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.TypeSummary;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecommendationTest {
    private static final AgentType TYPE = new AgentType(new BigDecimal("0.4"), 400_000, 1);

    /** Under this benchmark, the rent of {@link #TYPE} is 200,000 micros. */
    private static final StaticBenchmark BENCHMARK =
            StaticBenchmark.of(new Market(new long[] {200_000, 400_000}, new double[] {0.6, 0.4}));

    @Test
    void theLeastGreaterShortfallIsChosen() {
        Recommendation advice = Recommendation.among(
                List.of(candidate("greedy", 100, 0), candidate("balanced", 90, 40), candidate("timid", 20, 60)));

        assertThat(Stream.of(advice.chosen(), advice.highestEarning(), advice.safest())
                        .map(Candidate::learner))
                .containsExactly("balanced", "greedy", "timid");
        // 10 is given up without an attack, and 40 gained with one.
        assertThat(advice.breakEven()).isCloseTo(0.2, within(1e-12));
    }

    @Test
    void protectionThatCostsMoreThanItSavesIsNotChosen() {
        Recommendation advice = Recommendation.among(List.of(candidate("timid", 20, 60), candidate("greedy", 100, 0)));

        assertThat(advice.chosen().learner()).isEqualTo("greedy");
        assertThat(advice.breakEven()).isNaN();
    }

    @Test
    void aWeakSearchEarnsNoCreditAboveTheRent() {
        assertThat(candidate("unsearched", 0, 350_000).attacked()).isEqualTo(200_000);
    }

    private static Candidate candidate(String name, double honest, double attacked) {
        Trial attack = new Trial(Map.of(), leaving(attacked), false, 0);
        Finding finding = new Finding(
                1000,
                attack,
                attack,
                attack,
                Told.ignoring(OptionalLong.empty(), attack),
                Double.NaN,
                Double.NaN,
                WorstRegret.UNKNOWN,
                1,
                false,
                List.of());
        return new Candidate(
                name, finding, List.of(new PairingSummary(name, "honest", 1000, List.of(), leaving(honest))));
    }

    private static MarketSummary leaving(double utility) {
        return new MarketSummary(
                List.of(new TypeSummary(TYPE, 1, List.of(Measure.UTILITY), List.of(Estimate.withoutInterval(utility)))),
                true,
                BENCHMARK);
    }
}
