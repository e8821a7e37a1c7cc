package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.text.Spelling;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.openjdk.jmh.annotations.Param;

/**
 * A batch of periods in which a learner plays one action and tests it for drift. With a narrow gap, the payments stay
 * just short of setting off the trigger, as a seller who creeps up to it would keep them. With a wide gap, they stay at
 * their mean in the baseline.
 */
@SuppressWarnings("NullAway.Init") // The set-up methods of the superclass call prepare and restart.
public class DriftUpdates extends IntervalUpdates {
    static final List<String> FORMS = List.of("recomputed", "squared", ShippedLearner.SHIPPED);
    static final int ACTION = 1;

    private static final Game GAME = new Game(2, HORIZON);

    /** The action's mean payment in the baseline, in micros. It won half of the time. */
    private static final long MEAN_PAYMENT = 100_000;

    @Param({"recomputed", "squared", ShippedLearner.SHIPPED})
    String form;

    final int[] outcomes = new int[BATCH];
    long firstPeriod;
    Learner learner;

    private Supplier<Learner> atStart;

    @Override
    void prepare(long plays, boolean narrow) {
        Rules rules = ShippedLearner.watchingRules(GAME);
        Rules.Trigger trigger = rules.trigger().orElseThrow();
        long before = rules.baselinePlays();
        Tallies baseline = new Tallies(GAME.actions());
        baseline.add(0, before, 0, 0);
        baseline.add(ACTION, before, before / 2, before * MEAN_PAYMENT);
        SplitMix64 random = new SplitMix64(1L);
        long[] paid = new long[BATCH + 1];
        for (int i = 0; i <= BATCH; i++) {
            long drift = narrow ? (long) trigger.payment().ofTotal(plays + i) - NARROW_MARGIN : 0;
            paid[i] = (plays + i) * MEAN_PAYMENT + drift + jitter(random);
        }
        for (int i = 0; i < BATCH; i++) {
            outcomes[i] = Outcome.of(random.nextBoolean(), paid[i + 1] - paid[i]);
        }
        Tallies start = new Tallies(GAME.actions());
        start.add(ACTION, plays, plays / 2, paid[0]);
        firstPeriod = rules.baselinePeriods(GAME) + plays + 1;
        atStart = switch (form) {
            case "recomputed" -> () -> new DriftRival.Recomputed(trigger, ACTION, baseline, start);
            case "squared" -> () -> new DriftRival.Squared(trigger, ACTION, baseline, start);
            case ShippedLearner.SHIPPED -> ShippedLearner.watching(GAME, ACTION, baseline, start)::restart;
            default -> throw new BadInputException(Spelling.unknown("form", form, FORMS));
        };
    }

    @Override
    void restart() {
        learner = atStart.get();
    }

    /** Plays the batch, and returns whether the learner has opted out. */
    boolean play() {
        Learner learner = this.learner;
        long period = firstPeriod;
        for (int outcome : outcomes) {
            learner.observe(period, learner.act(period), Outcome.won(outcome), Outcome.paid(outcome));
            period++;
        }
        return learner.optOut().isPresent();
    }
}
