package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Market;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.principals.Principals;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.assertj.core.api.Assertions;

class KlUcbTest {
    /**
     * Forgetting the bound on the rivals before every period leaves the plain rule, which solves for the index each
     * time.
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

        for (long period = start + 1; period <= start + 10_000; period++) {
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

    /** Brings the learners to the same late period, and returns it. */
    private static long leapAlike(Menu menu, Agent agent, KlUcb... learners) {
        long periods = 10_000_000_000L;
        List<Double> allocation = IntStream.range(0, menu.actions())
                .mapToObj(a -> Envelope.of(menu, 0).mean(a, Envelope.Quantity.ALLOCATION) / Money.UNIT)
                .toList();
        List<Double> payment = IntStream.range(0, menu.actions())
                .mapToObj(a -> -menu.lottery(a).meanPayoff(0) / Money.UNIT)
                .toList();
        PrincipalFactory principal = Principals.CATALOG
                .configure(
                        Map.of("name", "menu", "allocation", allocation, "payment", payment),
                        Context.of(menu.actions()))
                .factory();
        Briefing briefing = new Briefing(agent.game(), Market.uniform(agent.type()), "kl-ucb", Baseline.NONE);
        for (KlUcb learner : learners) {
            new RunningMatch(new Match(any -> learner, agent.type(), principal, briefing), Seed.of("late"))
                    .play(Engine.TAU_LEAP, periods);
        }
        return periods;
    }
}
