package dev.rentbench.principals.internal.sift;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.ArrayList;
import java.util.List;

/**
 * The prices that {@link Sift} charges once its {@link PriceClock} has stopped, for one estimate of the agent's type.
 *
 * @param byRound these terms apply if the clock stops in this round or before, and no earlier terms apply
 * @param gift the number of periods, straight after the clock, in which every action is free
 * @param price action 1's price after the gift, in micros
 * @param markup how much more the other actions cost, in micros
 * @param rebate how much each opt-out takes off later prices in total, in micros
 * @param takeBack the number of periods at the end of the match that cost the highest price
 * @param allocation the chance that any action but 0 wins
 */
record Terms(long byRound, long gift, long price, long markup, double rebate, long takeBack, double allocation) {
    private static final Parameter BY_ROUND =
            Parameter.required("by-round", "the last round at which a stop leads to these terms");
    private static final Parameter GIFT = Parameter.defaulted("gift", "0", "periods in which every action is free");
    private static final Parameter PRICE = Parameter.required("price", "action 1's price after the gift");
    private static final Parameter MARKUP = Parameter.defaulted("markup", "0", "how much more the other actions cost");
    private static final Parameter REBATE =
            Parameter.defaulted("rebate", "0", "given back for each opt-out, in multiples of max-price");
    private static final Parameter TAKE_BACK =
            Parameter.defaulted("take-back", "0", "the last periods, at the highest price");
    private static final Parameter ALLOCATION =
            Parameter.defaulted("allocation", "1", "the chance of a win, throughout");

    private static final double MOST_REBATE = 1e9;

    /**
     * Reads the list of terms, of which one is chosen by the round in which the seller's trial prices (its {@link
     * PriceClock}) stop. Each entry but the last needs a {@code by-round}, the last round that it covers, above that of
     * the entry before it. The last entry covers every later round, and also applies if the clock runs out without
     * stopping.
     */
    static List<Terms> read(List<Setting> entries) {
        List<Terms> all = new ArrayList<>();
        for (Setting entry : entries) {
            entry.allowOnly(List.of(BY_ROUND, GIFT, PRICE, MARKUP, REBATE, TAKE_BACK, ALLOCATION));
            boolean last = all.size() == entries.size() - 1;
            if (last && entry.find(BY_ROUND).isPresent()) {
                throw entry.get(BY_ROUND).error("the last terms serve all the remaining rounds: leave this out");
            }
            long earliest = all.isEmpty() ? 1 : all.get(all.size() - 1).byRound() + 1;
            all.add(new Terms(
                    last ? Long.MAX_VALUE : entry.get(BY_ROUND).whole(earliest, Game.MAX_HORIZON),
                    entry.get(GIFT).whole(0, Game.MAX_HORIZON),
                    entry.get(PRICE).money(),
                    entry.get(MARKUP).money(),
                    entry.get(REBATE).number("from 0 to 1e9", times -> times >= 0 && times <= MOST_REBATE)
                            * Money.MAX_PRICE,
                    entry.get(TAKE_BACK).whole(0, Game.MAX_HORIZON),
                    entry.get(ALLOCATION).probability()));
        }
        return List.copyOf(all);
    }
}
