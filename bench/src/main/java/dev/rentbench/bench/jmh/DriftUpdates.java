package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.spi.Rules;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.text.Spelling;
import java.util.List;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.openjdk.jmh.annotations.Param;

/**
 * A batch of periods in which a learner plays one action and tests it for drift. With a narrow gap, the payments stay
 * just short of setting off the trigger, as a seller who creeps up to it would keep them. With a wide gap, they stay at
 * their mean in the baseline.
 */
@SuppressWarnings("NullAway.Init") // The set-up methods of the superclass call prepare and restart.
public class DriftUpdates extends IntervalUpdates {
    static final List<String> FORMS = List.of("recomputed", "squared", ShippedLearners.SHIPPED);
    static final int ACTION = 1;

    private static final Game GAME = new Game(2, HORIZON);

    /** The action's mean payment in the baseline, in micros. It won half of the time. */
    private static final long MEAN_PAYMENT = 100_000;

    @Param({"recomputed", "squared", ShippedLearners.SHIPPED})
    String form;

    final int[] outcomes = new int[BATCH];
    long firstPeriod;
    Learner learner;

    private final Rules rules = ShippedLearners.watchingRules(GAME);
    private Tallies baseline;
    private Tallies start;

    @Override
    void prepare(long plays, boolean narrow) {
        long before = rules.baselinePlays();
        baseline = new Tallies(GAME.actions());
        baseline.add(0, before, 0, 0);
        baseline.add(ACTION, before, before / 2, before * MEAN_PAYMENT);
        Rules.Radius radius = rules.trigger().orElseThrow().payment();
        SplitMix64 random = new SplitMix64(1L);
        long[] paid = new long[BATCH + 1];
        for (int i = 0; i <= BATCH; i++) {
            long drift = narrow ? (long) radius.ofTotal(plays + i) - NARROW_MARGIN : 0;
            paid[i] = (plays + i) * MEAN_PAYMENT + drift + jitter(random);
        }
        for (int i = 0; i < BATCH; i++) {
            outcomes[i] = Outcome.of(random.nextBoolean(), paid[i + 1] - paid[i]);
        }
        start = new Tallies(GAME.actions());
        start.add(ACTION, plays, plays / 2, paid[0]);
        firstPeriod = rules.baselinePeriods(GAME) + plays + 1;
    }

    @Override
    void restart() {
        Rules.Trigger trigger = rules.trigger().orElseThrow();
        learner = switch (form) {
            case "recomputed" -> new DriftRival.Recomputed(trigger, ACTION, baseline, start);
            case "squared" -> new DriftRival.Squared(trigger, ACTION, baseline, start);
            case ShippedLearners.SHIPPED -> ShippedLearners.watching(GAME, ACTION, baseline, start);
            default -> throw new BadInputException(Spelling.unknown("form", form, FORMS));
        };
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
