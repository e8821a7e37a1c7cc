package dev.rentbench.principals.internal;

import dev.rentbench.core.Auction;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.Replay;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.core.config.WeightedPrices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.api.map.primitive.MutableIntDoubleMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;

/**
 * The {@code log} principal, which holds auctions at the prices of a log. An instance replays the prices in order.
 * Drawing a random row each period needs no instance, because it is the same as offering one stationary menu.
 */
public record PriceLog(Replay replay) implements Principal {
    private static final Parameter BIDS = Parameter.derived(
                    "bids", "evenly spaced from 0 to max-price", "each action's bid")
            .asList();
    private static final Parameter AUCTION =
            Parameter.defaulted("auction", "second-price", "second-price pays the price, first-price the bid");
    private static final Parameter ORDER =
            Parameter.defaulted("order", "resample", "resample draws a row each period, replay follows the file");

    public static final Definition<PrincipalFactory> DEFINITION = new Definition<>(
            "log",
            "Auctions at prices from a file; an action wins if its bid is at least the price.",
            List.of(
                    Context.FILE,
                    Context.COLUMN,
                    BIDS,
                    AUCTION,
                    ORDER,
                    Context.DECIMAL,
                    Context.WEIGHT,
                    Context.WHERE,
                    Context.NEGATIVE,
                    Context.TOTALS),
            PriceLog::configure);

    /**
     * The share of a log's prices that must be above every bid for the user to be warned. A few such prices are usual,
     * but this many affect the result.
     */
    private static final double NOTABLE_SHARE = 0.1;

    private static PrincipalFactory configure(Setting entry) {
        String rule = entry.get(AUCTION).oneOf("auction", List.of("second-price", "first-price"));
        String order = entry.get(ORDER).oneOf("order", List.of("resample", "replay"));
        int[] bids = entry.find(BIDS).map(PriceLog::bids).orElseGet(() -> evenBids(entry.actions()));
        Auction auction = new Auction(bids, rule.equals("first-price"));
        WeightedPrices log = entry.weightedPrices();
        PrincipalFactory factory = order.equals("replay")
                ? replaying(replayOf(auction, log, entry))
                : Stationary.offering(resampled(auction, log));
        Optional<String> warning = outOfReach(log, Arrays.stream(bids).max().orElseThrow());
        return warning.isEmpty() ? factory : new FactoryWithWarning(factory, briefing -> warning);
    }

    /** Returns a warning if a notable share of the log's auctions, by weight, cannot be won with the highest bid. */
    private static Optional<String> outOfReach(WeightedPrices log, int highestBid) {
        int[] prices = log.prices();
        double above = 0;
        double within = 0;
        for (int row = 0; row < prices.length; row++) {
            above += prices[row] > highestBid ? log.weight(row) : 0;
            within += prices[row] > highestBid ? 0 : log.weight(row);
        }
        double share = above / (above + within);
        if (share < NOTABLE_SHARE) {
            return Optional.empty();
        }
        String howMany = within == 0
                ? "every price in the log is"
                : (share > 0.99 ? "over 99" : Long.toString(Math.round(100 * share))) + "% of the log's prices are";
        return Optional.of(howMany + " above every bid"
                + (share > 0.5 ? "; is max-price in the log's currency?" : ", and are never won"));
    }

    private static Replay replayOf(Auction auction, WeightedPrices log, Setting entry) {
        if (!log.isWeighted()) {
            return new Replay(auction, log.prices());
        }
        return Replay.repeating(auction, log.prices(), row -> {
            double weight = log.weight(row);
            if (weight != Math.rint(weight)) {
                throw entry.get(Context.WEIGHT)
                        .error("a replay repeats each row a whole number of times, and one weighs " + weight
                                + "; 'order: resample' takes any weight");
            }
            return (long) weight;
        });
    }

    private static NonAdaptiveFactory replaying(Replay replay) {
        return briefing -> new PriceLog(replay);
    }

    private static int[] bids(Setting given) {
        List<Setting> bids = given.perAction();
        if (bids.get(0).money() != 0) {
            throw bids.get(0).error("action 0 opts out, so it never bids: make this 0");
        }
        return bids.stream().mapToInt(Setting::money).toArray();
    }

    private static int[] evenBids(int actions) {
        return IntStream.range(0, actions)
                .map(action -> (int) Math.round((double) action * Money.MAX_PRICE / (actions - 1)))
                .toArray();
    }

    /**
     * Returns the menu (a lottery of outcomes for each action) that is equivalent to drawing a row of the price log, by
     * weight, and holding an auction at its price.
     */
    private static Menu resampled(Auction auction, WeightedPrices log) {
        int[] prices = log.prices();
        MutableIntDoubleMap rowsByPrice = new IntDoubleHashMap();
        for (int row = 0; row < prices.length; row++) {
            rowsByPrice.addToValue(prices[row], log.weight(row));
        }
        int[] distinct = rowsByPrice.keySet().toSortedArray();
        double[] rows = Arrays.stream(distinct).mapToDouble(rowsByPrice::get).toArray();
        return Menu.of(auction.actions(), action -> {
            IntStream outcomes = Arrays.stream(distinct).map(price -> auction.outcome(action, price));
            return Lottery.of(outcomes.toArray(), rows);
        });
    }

    @Override
    public Mechanism mechanism(long period) {
        return replay;
    }

    @Override
    public void observe(long period, int action) {}
}
