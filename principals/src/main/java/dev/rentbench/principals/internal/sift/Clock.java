package dev.rentbench.principals.internal.sift;

import dev.rentbench.core.Game;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.List;

/**
 * How {@code sift} reads the type: rounds of one price each, until the learner has opted out often enough. A higher type
 * lasts longer.
 *
 * @param firstPrice in micros; it moves evenly to {@code lastPrice}
 * @param countedFrom the first round whose opt-outs count, from 1
 */
record Clock(long firstPrice, long lastPrice, int rounds, long roundLength, int countedFrom, long optOuts) {
    static final Clock NONE = new Clock(0, 0, 0, 1, 1, 1);

    private static final int MOST_ROUNDS = 10_000;

    private static final Parameter FIRST_PRICE =
            Parameter.required("first-price", "every action's price in the first round");
    private static final Parameter LAST_PRICE = Parameter.required("last-price", "and in the last");
    private static final Parameter ROUNDS = Parameter.required("rounds", "how many there are at most");
    private static final Parameter ROUND_LENGTH = Parameter.required("round-length", "in periods");
    private static final Parameter COUNTED_FROM =
            Parameter.defaulted("counted-from", "1", "the first round whose opt-outs count");
    private static final Parameter OPT_OUTS =
            Parameter.required("opt-outs", "so many stop the clock at the end of their round");

    static Clock read(Setting entry) {
        entry.allowOnly(List.of(FIRST_PRICE, LAST_PRICE, ROUNDS, ROUND_LENGTH, COUNTED_FROM, OPT_OUTS));
        int rounds = (int) entry.get(ROUNDS).whole(1, MOST_ROUNDS);
        return new Clock(
                entry.get(FIRST_PRICE).money(),
                entry.get(LAST_PRICE).money(),
                rounds,
                entry.get(ROUND_LENGTH).whole(1, Game.MAX_HORIZON),
                (int) entry.get(COUNTED_FROM).whole(1, rounds),
                entry.get(OPT_OUTS).whole(1, Game.MAX_HORIZON));
    }

    long price(int round) {
        return firstPrice + (lastPrice - firstPrice) * (round - 1) / Math.max(1, rounds - 1);
    }
}
