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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.api.map.primitive.MutableIntIntMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** Holds auctions at the prices of a log. An instance replays the log; resampling it is a stationary menu. */
public final class PriceLog implements Principal {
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
            List.of(Context.FILE, Context.COLUMN, BIDS, AUCTION, ORDER, Context.DECIMAL),
            PriceLog::configure);

    private final Replay replay;

    private PriceLog(Replay replay) {
        this.replay = replay;
    }

    private static PrincipalFactory configure(Setting entry) {
        String rule = entry.get(AUCTION).oneOf("auction", List.of("second-price", "first-price"));
        String order = entry.get(ORDER).oneOf("order", List.of("resample", "replay"));
        int[] bids = entry.find(BIDS).map(PriceLog::bids).orElseGet(() -> evenBids(entry.actions()));
        Auction auction = new Auction(bids, rule.equals("first-price"));
        int[] prices = entry.prices();
        PrincipalFactory factory = order.equals("replay")
                ? replaying(new Replay(auction, prices))
                : Stationary.offering(resampled(auction, prices));
        int highestBid = Arrays.stream(bids).max().orElseThrow();
        if (Arrays.stream(prices).anyMatch(price -> price <= highestBid)) {
            return factory;
        }
        return new FactoryWithWarning(
                factory,
                briefing ->
                        Optional.of("every price in the log is above every bid; is max-price in the log's currency?"));
    }

    private static PrincipalFactory replaying(Replay replay) {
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

    private static Menu resampled(Auction auction, int[] prices) {
        MutableIntIntMap rowsByPrice = new IntIntHashMap();
        for (int price : prices) {
            rowsByPrice.addToValue(price, 1);
        }
        int[] distinct = rowsByPrice.keySet().toSortedArray();
        double[] rows = Arrays.stream(distinct).mapToDouble(rowsByPrice::get).toArray();
        return Menu.of(
                auction.actions(),
                action -> Lottery.of(
                        Arrays.stream(distinct)
                                .map(price -> auction.outcome(action, price))
                                .toArray(),
                        rows));
    }

    @Override
    public Mechanism mechanism(long period) {
        return replay;
    }

    @Override
    public void observe(long period, int action) {}
}
