package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.SteadyPrincipal;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.assertj.core.api.Assertions;

class KlUcbTest {
    private static final int PERIODS = Boolean.getBoolean("rentbench.thorough") ? 10_000 : 2000;

    /**
     * One learner discards its bound on the other actions' indices before every period, so it always solves for the
     * index as the plain rule does. The learner that keeps its bound must choose the same actions.
     */
    @Property(seed = "1", tries = 150)
    void itsBoundOnTheRivalsChangesNoAction(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int actions = random.nextInt(2, 6);
        Agent agent = new Agent(
                new Game(actions, Game.MAX_HORIZON), random.nextBoolean() ? 499_999 : 200_000, new SplitMix64(1L));
        Menu menu = Menu.of(
                actions,
                action -> Lottery.of(
                        new int[] {Outcome.of(true, random.nextLong(6) * 100_000), Outcome.NOTHING},
                        new double[] {1, random.nextInt(3)}));
        KlUcb tuned = (KlUcb) Learners.named("kl-ucb").create(agent);
        KlUcb plain = (KlUcb) Learners.named("kl-ucb").create(agent);
        long start = seed % 3 == 0 ? leapAlike(menu, agent, tuned, plain) : 0;

        for (long period = start + 1; period <= start + PERIODS; period++) {
            plain.forgetBound();
            int action = plain.act(period);
            if (tuned.act(period) != action) {
                Assertions.fail("they part in period " + period);
            }
            int outcome = menu.outcome(action, period, random.nextLong());
            tuned.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
            plain.observe(period, action, Outcome.won(outcome), Outcome.paid(outcome));
        }
    }

    /** Tau-leaps the learners through the same periods under the menu, and returns how many periods that was. */
    private static long leapAlike(Menu menu, Agent agent, KlUcb... learners) {
        long periods = 10_000_000_000L;
        PrincipalFactory principal = briefing -> new SteadyPrincipal() {
            @Override
            public Menu mechanism(long period) {
                return menu;
            }

            @Override
            public long steadyUntil(long period) {
                return Long.MAX_VALUE;
            }

            @Override
            public void observe(long period, int action) {}

            @Override
            public void observeBlock(long lastPeriod, long[] plays, int lastAction) {}
        };
        Briefing briefing = new Briefing(agent.game(), Market.uniform(agent.type()), "kl-ucb", Baseline.NONE);
        for (KlUcb learner : learners) {
            new RunningMatch(new Match(any -> learner, agent.type(), principal, briefing), Seed.of("late"))
                    .play(Engine.TAU_LEAP, periods);
        }
        return periods;
    }
}
