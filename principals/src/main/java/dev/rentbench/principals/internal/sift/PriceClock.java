package dev.rentbench.principals.internal.sift;

import dev.rentbench.core.Game;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.List;

/**
 * The phase in which {@code sift} estimates the agent's type. It sells in rounds, each at one price, and stops at the
 * end of the round in which the learner has opted out often enough. A higher type keeps buying for longer, so the round
 * of the stop indicates the type.
 *
 * @param firstPrice the price in the first round, in micros; it moves in equal steps to {@code lastPrice} in the last
 * @param roundLength the number of periods in a round
 * @param countedFrom the first round whose opt-outs are counted; rounds are numbered from 1
 * @param optOuts the number of plays of action 0 that stops the clock
 */
record PriceClock(long firstPrice, long lastPrice, int rounds, long roundLength, int countedFrom, long optOuts) {
    static final PriceClock NONE = new PriceClock(0, 0, 0, 1, 1, 1);

    private static final int MOST_ROUNDS = 10_000;

    private static final Parameter FIRST_PRICE =
            Parameter.required("first-price", "every action's price in the first round");
    private static final Parameter LAST_PRICE = Parameter.required("last-price", "the price in the last round");
    private static final Parameter ROUNDS = Parameter.required("rounds", "the greatest number of rounds");
    private static final Parameter ROUND_LENGTH = Parameter.required("round-length", "periods in each round");
    private static final Parameter COUNTED_FROM =
            Parameter.defaulted("counted-from", "1", "the first round whose opt-outs count");
    private static final Parameter OPT_OUTS =
            Parameter.required("opt-outs", "how many opt-outs stop the clock, at the end of that round");

    static PriceClock read(Setting entry) {
        entry.allowOnly(List.of(FIRST_PRICE, LAST_PRICE, ROUNDS, ROUND_LENGTH, COUNTED_FROM, OPT_OUTS));
        int rounds = (int) entry.get(ROUNDS).whole(1, MOST_ROUNDS);
        return new PriceClock(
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
