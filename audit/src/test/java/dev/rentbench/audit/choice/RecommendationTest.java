package dev.rentbench.audit.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.audit.choice.Merits.Criterion;
import dev.rentbench.experiments.results.Estimate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks the rule of docs/guides/choosing.md on made-up figures, in units in which the rent is 100. */
class RecommendationTest {
    private static final double NEGLIGIBLE = 0.5;

    @Test
    void theLargestShortfallDecides() {
        // The counted utilities under attack are 0, 30 and 45, so the largest shortfalls are 45, 15 and 40.
        Recommendation advice =
                among(exact("greedy", 100, 0, 1), exact("middling", 90, 60, 1), exact("timid", 60, 90, 1));

        assertThat(advice.level()).extracting(Merits::learner).containsExactly("middling");
        assertThat(advice.betterIn(Criterion.MARKET)).map(Merits::learner).contains("greedy");
        assertThat(advice.betterIn(Criterion.ATTACK)).map(Merits::learner).contains("timid");
        assertThat(advice.betterIn(Criterion.REGRET)).isEmpty();
        // With a chance p of an attack, greedy earns 100 (1 - p) and middling 90 (1 - p) + 60 p.
        assertThat(advice.breakEven(advice.all().get(0)).orElseThrow()).isCloseTo(1.0 / 7, within(1e-12));
    }

    @Test
    void protectionThatCostsMoreThanItSavesIsNotChosen() {
        Recommendation advice = among(exact("timid", 20, 60, 1), exact("greedy", 100, 0, 1));

        assertThat(advice.chosen().learner()).isEqualTo("greedy");
        assertThat(advice.betterIn(Criterion.MARKET)).isEmpty();
    }

    @Test
    void aTieGoesToALearnerThatLearnsAndThenToAProof() {
        Merits linear = new Merits("linear", exact(100), exact(50), 0, new Estimate(200, 300), false);
        Merits searched = new Merits("searched", exact(100), new Estimate(50, 20), 0, exact(1), true);
        Merits proved = new Merits("proved", exact(100), new Estimate(50, 20), 10, exact(1), true);

        assertThat(among(linear, searched).chosen()).isEqualTo(searched);
        assertThat(among(linear, searched, proved).levelWithChosen()).containsExactly("linear", "searched");
    }

    @Test
    void aLearnerThatKeepsItsRentByNotLearningLosesOnRegret() {
        Recommendation advice = among(exact("never learns", 100, 100, 200), exact("learns", 99, 10, 1));

        assertThat(advice.chosen().learner()).isEqualTo("learns");
    }

    @Test
    void aProofOutweighsAHigherFigureThatWasOnlySearchedFor() {
        Merits searched = exact("searched", 100, 100, 1);
        Merits proved = new Merits("proved", exact(95), exact(90), 80, exact(2), true);

        assertThat(List.of(searched.counted(), proved.counted())).containsExactly(exact(50), exact(85));
        assertThat(among(searched, proved).chosen()).isEqualTo(proved);
        assertThat(among(searched, proved).breakEven(searched)).isEmpty();
    }

    @Test
    void aLossUnderAttackCountsInFull() {
        assertThat(exact("robbed", 100, -250, 1).counted()).isEqualTo(exact(-250));
    }

    @Test
    void aLeadWithinTheNoiseDecidesNothingAndIsPointedOut() {
        Merits first = new Merits("first", new Estimate(95, 4), exact(50), 0, exact(1), true);
        Merits lucky = new Merits("lucky", new Estimate(100, 4), exact(50), 0, exact(1), true);

        Recommendation advice = among(first, lucky);

        assertThat(advice.level()).containsExactly(first, lucky);
        assertThat(advice.betterIn(Criterion.MARKET)).isEmpty();
        assertThat(advice.perhapsBetterIn(Criterion.MARKET)).contains(lucky);
    }

    @Test
    void aSmallClearLeadBeatsALargerNoisyOne() {
        Merits lucky = new Merits("lucky", exact(100), new Estimate(60, 30), 0, exact(3), true);
        Merits learnsFaster = new Merits("learns faster", exact(100), new Estimate(40, 30), 0, exact(1), true);

        assertThat(among(lucky, learnsFaster).level()).containsExactly(learnsFaster);
    }

    @Test
    void learnersWithTheSameLargestShortfallAreComparedOnTheRest() {
        // Both variants trail "safe" by 40 under attack, but for a negligible amount, and "safe" trails them by 90.
        Recommendation advice = among(exact("slow", 100, 0.2, 20), exact("fast", 100, 0, 1), exact("safe", 10, 80, 1));

        assertThat(advice.level()).extracting(Merits::learner).containsExactly("fast");
    }

    @Test
    void aNearTieGivesNoBreakEven() {
        Merits safe = exact("safe", 100, 80, 1);
        Merits barelyAhead = exact("barely ahead", 100.00002, 0, 1);
        Merits justClear = new Merits("just clear", new Estimate(103, 2), exact(0), 0, exact(1), true);

        assertThat(among(barelyAhead, safe).betterIn(Criterion.MARKET)).isEmpty();
        assertThat(among(barelyAhead, safe).breakEven(barelyAhead)).isEmpty();
        assertThat(among(justClear, safe).betterIn(Criterion.MARKET)).contains(justClear);
        assertThat(among(justClear, safe).breakEven(justClear)).isEmpty();
    }

    @Test
    void theOrderOfTheListDecidesOnlyAmongLevelLearnersAndNoneOfThoseIsClearlyWorseInEveryRespect() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            List<Merits> learners = new ArrayList<>(IntStream.range(0, 1 + random.nextInt(6))
                    .mapToObj(i -> new Merits("" + i, noisy(random), noisy(random), 0, noisy(random), true))
                    .toList());
            List<Merits> level =
                    List.copyOf(Recommendation.among(learners, NEGLIGIBLE).level());
            Collections.shuffle(learners, random);

            assertThat(Recommendation.among(learners, NEGLIGIBLE).level())
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(level)
                    .noneMatch(chosen -> learners.stream()
                            .anyMatch(other -> other.honest().mean()
                                            > chosen.honest().mean() + 20
                                    && other.attacked().mean()
                                            > chosen.attacked().mean() + 20
                                    && other.regret().mean() < chosen.regret().mean() - 20));
        }
    }

    private static Recommendation among(Merits... learners) {
        return Recommendation.among(List.of(learners), NEGLIGIBLE);
    }

    /** Returns the exact figures of a learner that has no proof. */
    private static Merits exact(String learner, double honest, double attacked, double regret) {
        return new Merits(learner, exact(honest), exact(attacked), 0, exact(regret), true);
    }

    private static Estimate exact(double value) {
        return new Estimate(value, 0);
    }

    private static Estimate noisy(Random random) {
        return new Estimate(100 * random.nextDouble(), 3 * random.nextDouble());
    }
}
