package dev.rentbench.principals.internal.controller;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * The settings of the {@link PriceController} for one estimate of the agent's type. Money is in micros, and lengths are
 * in periods. Each component means what the parameter of the same name says.
 *
 * @param review empty if the controller should use its default, which depends on the horizon
 */
record Pricing(
        long byRound,
        long gift,
        double giftAllocation,
        long price,
        long climb,
        double backOff,
        OptionalLong review,
        long markup,
        long streak,
        double spikes,
        long surchargeReview,
        long surcharge,
        long takeBack,
        double allocation,
        boolean withhold) {
    private static final Parameter BY_ROUND =
            Parameter.required("by-round", "the last round at which a stop of the probe leads to this pricing");
    private static final Parameter GIFT = Parameter.defaulted("gift", "0", "the first periods, at a price of 0");
    private static final Parameter GIFT_ALLOCATION =
            Parameter.derived("gift-allocation", "allocation", "the chance of a win during the gift");
    private static final Parameter PRICE = Parameter.required("price", "the price to reach after the gift");
    private static final Parameter CLIMB = Parameter.defaulted(
            "climb", "0", "the periods that the price would take to rise from 0 to max-price; 0 rises at once");
    private static final Parameter BACK_OFF =
            Parameter.defaulted("back-off", "0", "the fall in price for each opt-out, as a share of max-price");
    private static final Parameter REVIEW =
            Parameter.derived("review", "T / 200", "the periods between changes of the price");
    private static final Parameter MARKUP =
            Parameter.defaulted("markup", "0", "how much more than action 1 the other actions cost");
    private static final Parameter STREAK = Parameter.defaulted(
            "streak", "0", "the plays of one action in a row that start the surcharge; 0 never starts it");
    private static final Parameter SPIKES =
            Parameter.defaulted("spikes", "0", "the share of periods that are surcharged whatever the learner plays");
    private static final Parameter SURCHARGE_REVIEW =
            Parameter.defaulted("surcharge-review", "1", "the periods between decisions on the surcharge");
    private static final Parameter SURCHARGE =
            Parameter.defaulted("surcharge", "0", "added to every price during a streak or a spike");
    private static final Parameter TAKE_BACK =
            Parameter.defaulted("take-back", "0", "the last periods of the match, at max-price");
    private static final Parameter ALLOCATION = Parameter.defaulted("allocation", "1", "the chance of a win");
    private static final Parameter WITHHOLD =
            Parameter.defaulted("withhold", "false", "whether nothing wins during a surcharge or the take-back");

    private static final List<Parameter> PARAMETERS = List.of(
            BY_ROUND,
            GIFT,
            GIFT_ALLOCATION,
            PRICE,
            CLIMB,
            BACK_OFF,
            REVIEW,
            MARKUP,
            STREAK,
            SPIKES,
            SURCHARGE_REVIEW,
            SURCHARGE,
            TAKE_BACK,
            ALLOCATION,
            WITHHOLD);

    /** A slow climb covers only a part of the range of prices in one match, so it may last many matches. */
    private static final long SLOWEST_CLIMB = 1000 * Game.MAX_HORIZON;

    /**
     * Reads the list of pricings. Each but the last needs a {@code by-round} above that of the one before it. The last
     * covers every later round, and a probe that never stops.
     */
    static List<Pricing> read(List<Setting> entries) {
        List<Pricing> all = new ArrayList<>();
        for (Setting entry : entries) {
            entry.allowOnly(PARAMETERS);
            boolean last = all.size() == entries.size() - 1;
            if (last && entry.find(BY_ROUND).isPresent()) {
                throw entry.get(BY_ROUND).error("the last pricing serves all the remaining rounds: leave this out");
            }
            long earliest = all.isEmpty() ? 1 : all.get(all.size() - 1).byRound() + 1;
            all.add(new Pricing(
                    last ? TypeProbe.NEVER_STOPPED : entry.get(BY_ROUND).whole(earliest, Game.MAX_HORIZON),
                    entry.get(GIFT).whole(0, Game.MAX_HORIZON),
                    entry.find(GIFT_ALLOCATION).orElse(entry.get(ALLOCATION)).probability(),
                    entry.get(PRICE).money(),
                    entry.get(CLIMB).whole(0, SLOWEST_CLIMB),
                    entry.get(BACK_OFF).number("from 0 to 1", share -> share >= 0 && share <= 1) * Money.MAX_PRICE,
                    entry.find(REVIEW).stream()
                            .mapToLong(review -> review.whole(1, Game.MAX_HORIZON))
                            .findFirst(),
                    entry.get(MARKUP).money(),
                    entry.get(STREAK).whole(0, Game.MAX_HORIZON),
                    entry.get(SPIKES).probability(),
                    entry.get(SURCHARGE_REVIEW).whole(1, Game.MAX_HORIZON),
                    entry.get(SURCHARGE).money(),
                    entry.get(TAKE_BACK).whole(0, Game.MAX_HORIZON),
                    entry.get(ALLOCATION).probability(),
                    entry.get(WITHHOLD).flag()));
        }
        return List.copyOf(all);
    }
}
