package dev.rentbench.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.Principal;
import dev.rentbench.core.Story;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.core.spi.lanes.VectorSupport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.junit.jupiter.api.Test;

/** Checks on randomly generated matches that the engines give the same results as each other. */
@AddLifecycleHook(FewerTries.class)
class AgreementTest {
    private static final Seed SEED = Seed.of("agreement");

    @Property(seed = "1", tries = 2500)
    void withoutRandomnessAllEnginesAgreeToTheLastMicro(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, false, 5);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        MatchResult expected = Engine.TEXTBOOK.play(match, SEED);
        assertThat(List.of(
                        Engine.STEP.play(match, SEED),
                        EveryBlock.step(match, SEED),
                        EveryBlock.played(Engine.LEAP.play(match, SEED)),
                        EveryBlock.leap(match, SEED)))
                .as("%s", generator)
                .containsOnly(expected);
    }

    @Property(seed = "2", tries = 300)
    void leapAgreesWithStepOnLongerMatches(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, false, 7);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        assertThat(EveryBlock.played(Engine.LEAP.play(match, SEED)))
                .as("%s", generator)
                .isEqualTo(Engine.STEP.play(match, SEED));
    }

    @Property(seed = "3", tries = 1000)
    void stepDrawsTheSameOutcomesAsTheTextbook(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 5);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        assertThat(List.of(Engine.STEP.play(match, SEED), EveryBlock.step(match, SEED)))
                .as("%s", generator)
                .containsOnly(Engine.TEXTBOOK.play(match, SEED));
    }

    /** The tuned and textbook forms round differently, but in a short match that almost never changes an action. */
    @Property(seed = "4", tries = 300)
    void tunedExp3MakesTheTextbooksChoices(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 3.5);
        Match match = generator.match(generator.pick(Matches.learnersServedBy(Engine.LANES)));
        assertThat(Engine.STEP.play(match, SEED)).as("%s", generator).isEqualTo(Engine.TEXTBOOK.play(match, SEED));
    }

    @Property(seed = "5", tries = 150)
    void lanesGiveTheSameBytesAsStep(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, true, 4.3);
        String name = generator.pick(Matches.learnersServedBy(Engine.LANES));
        Match match = generator.match(generator.pick(
                List.of(name, name, Map.of("name", name, "eta", generator.pick(List.of(0.02, 1, 1000))))));
        List<Seed> seeds = IntStream.range(0, generator.pick(List.of(1, 5, 17, 70)))
                .mapToObj(i -> Seed.of("lane " + i))
                .toList();
        assertThat(Engine.LANES.serving(match, seeds.size()))
                .as(VectorSupport.describe())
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
        MatchResult result = playKeepingAStory(Engine.AUTO, match, told);
        assertThat(EveryBlock.played(result))
                .as("%s", generator)
                .isEqualTo(EveryBlock.played(Engine.AUTO.play(match, SEED)));
        assertThat(told.get(0).checkpoints()).hasSizeLessThan(60).last().satisfies(last -> {
            assertThat(last.plays()).isEqualTo(result.plays());
            assertThat(last.paid()).isEqualTo(result.paid());
        });
    }

    @Test
    void keepingAStoryChangesNothingWhenAPrincipalsPromiseMovesWithThePeriod() {
        Menu menu = Menu.of(
                3, action -> Lottery.of(new int[] {Outcome.of(true, 100_000), Outcome.NOTHING}, new double[] {1, 1}));
        Principal principal = new SteadyPrincipal() {
            @Override
            public Menu mechanism(long period) {
                return menu;
            }

            @Override
            public void observe(long period, int action) {}

            @Override
            public long steadyUntil(long period) {
                return period + 300_000;
            }

            @Override
            public void observeBlock(long lastPeriod, long[] plays, int lastAction) {}
        };
        for (String learner : RandomMatches.LEAPERS) {
            Match baited = Matches.of(learner, "bait", 3, 10_000_000, 400_000);
            Match match = new Match(baited.learner(), baited.type(), briefing -> principal, baited.briefing());

            assertThat(playKeepingAStory(Engine.AUTO, match, new ArrayList<>()))
                    .as(learner)
                    .isEqualTo(Engine.AUTO.play(match, SEED));
        }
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

    @Property(seed = "9", tries = 200)
    void tauLeapingPlaysEveryPeriodOfAnyMatchAndItsStoryChangesNothing(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, seed % 2 == 0, 6.5);
        Match match = generator.match(generator.pick(Matches.learnersServedBy(Engine.TAU_LEAP)));
        if (Engine.TAU_LEAP.serving(match, 1) == Engine.TAU_LEAP) {
            List<Story> told = new ArrayList<>();
            MatchResult result = playKeepingAStory(Engine.TAU_LEAP, match, told);

            assertThat(result).as("%s", generator).isEqualTo(Engine.TAU_LEAP.play(match, SEED));
            assertThat(result.periods()).isEqualTo(match.game().horizon());
            assertThat(told.get(0).checkpoints())
                    .last()
                    .extracting(Story.Checkpoint::plays)
                    .isEqualTo(result.plays());
        }
    }

    @Test
    void autoIsExactUpToABillionPeriodsOrAtNoToleranceAndExactLeapsComeFirst() {
        BiFunction<String, Long, Match> baited = (learner, horizon) -> Matches.of(learner, "bait", 3, horizon, 400_000);

        assertThat(Engine.AUTO.serving(baited.apply("exp3", 1_000_000_000L), 1)).isEqualTo(Engine.STEP);
        assertThat(Engine.AUTO.serving(baited.apply("exp3", 1_000_000_001L), 64))
                .isEqualTo(Engine.TAU_LEAP);
        assertThat(Engine.AUTO.serving(baited.apply("exp3", 1_000_000_001L), 64, 0))
                .isEqualTo(Engine.LANES);
        assertThat(Engine.LEAP.serving(baited.apply("exp3", 1_000_000_001L), 1)).isEqualTo(Engine.STEP);
        assertThat(Engine.TAU_LEAP.serving(baited.apply("ucb", 1000L), 1)).isEqualTo(Engine.LEAP);
        assertThat(Stream.concat(RandomMatches.LEAPERS.stream(), Matches.learnersServedBy(Engine.TAU_LEAP).stream()))
                .containsExactlyInAnyOrderElementsOf(Learners.CATALOG.names());
    }

    @Property(seed = "8", tries = 300)
    void leapAgreesWithTheTextbookOverTheLastPeriodsOfTheLongestMatches(@ForAll long seed) {
        RandomMatches generator = new RandomMatches(seed, false, 13);
        Match match = generator.match(generator.pick(RandomMatches.LEAPERS));
        RunningMatch handedOver = new RunningMatch(match, SEED);
        handedOver.play(Engine.LEAP, Math.max(0, match.game().horizon() - 20_000));

        assertThat(EveryBlock.played(Engine.LEAP.play(match, SEED)))
                .as("%s", generator)
                .isEqualTo(EveryBlock.played(handedOver.finish(Engine.TEXTBOOK)));
    }

    private static MatchResult playKeepingAStory(Engine engine, Match match, List<Story> told) {
        Observer observer = new Observer() {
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
        };
        return engine.play(match, List.of(SEED), observer).get(0);
    }
}
