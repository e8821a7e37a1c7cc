package dev.rentbench.bench.jmh;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.text.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.openjdk.jmh.annotations.Param;

/**
 * A batch of periods of a learner that plays the action with the highest index. With a narrow gap, the actions start
 * tied and every play is a loss, so the lead changes in nearly every period. With a wide gap, one action is far ahead
 * and stays there.
 */
@SuppressWarnings("NullAway.Init") // The set-up methods of the superclass call prepare and restart.
public abstract class IndexUpdates extends IntervalUpdates {
    private static final List<String> FORMS = List.of("recomputed", ShippedLearner.SHIPPED);

    /** Batches take turns among this many lists of outcomes, so that the CPU cannot learn which action leads next. */
    private static final int VARIANTS = 32;

    // These are mean payoffs before the batch, in micros.
    private static final long TIED_MEAN = 100_000;
    private static final long LEADING_MEAN = 390_000;

    @Param({"recomputed", ShippedLearner.SHIPPED})
    String form;

    /** Eight actions can each be played 1e12 times in one match. */
    @Param("8")
    int actions;

    int[] outcomes;
    long firstPeriod;
    Learner learner;

    private final int[][] variants = new int[VARIANTS][BATCH];
    private int batches;
    private Supplier<Learner> atStart;

    abstract ShippedLearner shipped(Game game, Tallies start);

    abstract IndexRival recomputed(Game game, Tallies start);

    @Override
    final void prepare(long plays, boolean narrow) {
        Game game = new Game(actions, HORIZON);
        long[] payoffs = new long[actions];
        Arrays.setAll(payoffs, action -> plays * (narrow || action < actions - 1 ? TIED_MEAN : LEADING_MEAN));
        Tallies start = ShippedLearner.withPayoffs(payoffs, plays);
        atStart = switch (form) {
            case "recomputed" -> () -> recomputed(game, start);
            case ShippedLearner.SHIPPED -> shipped(game, start)::restart;
            default -> throw new BadInputException(Spelling.unknown("form", form, FORMS));
        };
        firstPeriod = plays * actions + 1;
        SplitMix64 random = new SplitMix64(1L);
        for (int[] variant : variants) {
            Arrays.setAll(
                    variant,
                    i -> narrow
                            ? Outcome.of(false, random.nextLong(200_000, 400_000))
                            : Outcome.of(true, random.nextLong(2 * (Scenarios.TYPE - LEADING_MEAN))));
        }
    }

    @Override
    final void restart() {
        outcomes = variants[Math.floorMod(batches++, VARIANTS)];
        learner = atStart.get();
    }

    /** Plays the batch, and returns the sum of the actions that were played. */
    final int play() {
        Learner learner = this.learner;
        long period = firstPeriod;
        int sum = 0;
        for (int outcome : outcomes) {
            int action = learner.act(period);
            learner.observe(period++, action, Outcome.won(outcome), Outcome.paid(outcome));
            sum += action;
        }
        return sum;
    }

    /** The updates of the learner {@code ucb}. */
    public static class OfUcb extends IndexUpdates {
        @Override
        ShippedLearner shipped(Game game, Tallies start) {
            return ShippedLearner.ucb(game, start);
        }

        @Override
        IndexRival recomputed(Game game, Tallies start) {
            return new IndexRival.OfUcb(game, start);
        }
    }

    /** The updates of the learner {@code kl-ucb}. */
    public static class OfKlUcb extends IndexUpdates {
        @Override
        ShippedLearner shipped(Game game, Tallies start) {
            return ShippedLearner.klUcb(game, start);
        }

        @Override
        IndexRival recomputed(Game game, Tallies start) {
            return new IndexRival.OfKlUcb(start);
        }
    }
}
