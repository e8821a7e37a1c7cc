package dev.rentbench.bench.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Story;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.internal.lanes.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The engines against each other, on generated matches. */
class AgreementTest {
    private static final Seed SEED = Seed.of("agreement");

    @Property(seed = "1", tries = 2500)
    void withoutRandomnessAllEnginesAgreeToTheLastMicro(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, false, 5);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        MatchResult expected = Engine.TEXTBOOK.play(match, SEED);
        assertThat(List.of(
                        Engine.STEP.play(match, SEED),
                        Eager.step(match, SEED),
                        Eager.played(Engine.LEAP.play(match, SEED)),
                        Eager.leap(match, SEED)))
                .as("%s", generator)
                .containsOnly(expected);
    }

    @Property(seed = "2", tries = 300)
    void leapAgreesWithStepOnLongerMatches(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, false, 7);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        assertThat(Eager.played(Engine.LEAP.play(match, SEED)))
                .as("%s", generator)
                .isEqualTo(Engine.STEP.play(match, SEED));
    }

    @Property(seed = "3", tries = 1000)
    void stepDrawsTheSameOutcomesAsTheTextbook(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 5);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        assertThat(List.of(Engine.STEP.play(match, SEED), Eager.step(match, SEED)))
                .as("%s", generator)
                .containsOnly(Engine.TEXTBOOK.play(match, SEED));
    }

    /** Rounding differs between the two, but over a short match it all but never changes a draw. */
    @Property(seed = "4", tries = 300)
    void tunedExp3MakesTheTextbooksChoices(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 3.5);
        Match match = generator.match(generator.pick(List.of("exp3", "exp3-printed")));
        assertThat(Engine.STEP.play(match, SEED)).as("%s", generator).isEqualTo(Engine.TEXTBOOK.play(match, SEED));
    }

    @Property(seed = "5", tries = 150)
    void lanesGiveTheSameBytesAsStep(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 4.3);
        String name = generator.pick(List.of("exp3", "exp3-printed"));
        Match match = generator.match(generator.pick(
                List.of(name, name, Map.of("name", name, "eta", generator.pick(List.of(0.02, 1, 1000))))));
        List<Seed> seeds = IntStream.range(0, generator.pick(List.of(1, 5, 17, 70)))
                .mapToObj(i -> Seed.of("lane " + i))
                .toList();
        assertThat(Engine.LANES.serving(match, seeds.size()))
                .as(Vectors.describe())
                .isEqualTo(Engine.LANES);
        assertThat(Engine.LANES.play(match, seeds, Observer.NONE))
                .as("%s", generator)
                .isEqualTo(Engine.STEP.play(match, seeds, Observer.NONE));
    }

    @Property(seed = "6", tries = 150)
    void keepingAStoryChangesNothingAndItEndsAtTheResult(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 7);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        List<Story> told = new ArrayList<>();
        MatchResult result = Engine.AUTO
                .play(match, List.of(SEED), new Observer() {
                    @Override
                    public void progress(long periods) {}

                    @Override
                    public boolean wantsStory() {
                        return true;
                    }

                    @Override
                    public void story(Story story) {
                        told.add(story);
                    }
                })
                .get(0);
        assertThat(Eager.played(result)).as("%s", generator).isEqualTo(Eager.played(Engine.AUTO.play(match, SEED)));
        assertThat(told.get(0).checkpoints()).hasSizeLessThan(60).last().satisfies(last -> {
            assertThat(last.plays()).isEqualTo(result.plays());
            assertThat(last.paid()).isEqualTo(result.paid());
        });
    }

    @Property(seed = "7", tries = 200)
    void everyLeapingLearnerReachesTheLongestHorizonsByLeaping(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, seed % 2 == 0, 13);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        if (Engine.AUTO.serving(match, 1) == Engine.LEAP) {
            MatchResult result = Engine.AUTO.play(match, SEED);
            assertThat(result.periods()).isEqualTo(match.game().horizon());
            assertThat(result.periods() - result.leapt())
                    .as("periods stepped in %s", generator)
                    .isLessThan(100_000_000);
        }
    }

    @Property(seed = "8", tries = 300)
    void leapAgreesWithTheTextbookOverTheLastPeriodsOfTheLongestMatches(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, false, 13);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        assertThat(Eager.played(Engine.LEAP.play(match, SEED)))
                .as("%s", generator)
                .isEqualTo(Eager.leapThenTextbook(
                        match, SEED, Math.max(0, match.game().horizon() - 20_000)));
    }
}
