package dev.rentbench.core.internal.leap;

import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.internal.confidence.Tallies;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/** The wins and payments of a run of plays, added up in one {@code long}: wins above bit 40, payments below. */
final class Sums {
    static final int MOST_PLAYS = 1 << 16;

    private static final int WINS_SHIFT = 40;

    private Sums() {}

    static long of(int outcome) {
        return (long) Outcome.won(outcome) << WINS_SHIFT | Outcome.paid(outcome);
    }

    /** Draws each of up to {@link #MOST_PLAYS} plays of one action. */
    static long draw(Menu menu, int action, int plays, XoRoShiRo128PlusPlus random) {
        long sums = 0;
        for (int i = 0; i < plays; i++) {
            sums += of(menu.outcome(action, 1, random.nextLong()));
        }
        return sums;
    }

    static void addTo(Tallies block, int action, long plays, long sums) {
        block.add(action, plays, sums >>> WINS_SHIFT, sums & ((1L << WINS_SHIFT) - 1));
    }
}
