package dev.rentbench.bench.versus;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Seed;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * Generates random test matches that cover the cases where two implementations tend to differ: ties, near ties, late
 * changes of menu, many actions, noise and adaptive principals.
 */
final class MatchGenerator {
    private static final long PRICE_STEP = 50_000;
    private static final int[] ACTIONS = {2, 2, 3, 3, 3, 4, 4, 5, 8, 9, 17, 33, 65, 130};
    /**
     * Long matches mostly take their number of actions from this many leading entries of {@link #ACTIONS}. With few
     * actions, each is played often enough for a small counter to overflow.
     */
    private static final int FEW_ACTION_CHOICES = 8;

    /**
     * The shortest horizon of a match of which only the opening is played. It is so long that a learner which stores
     * something for every period fails at once, and does not slowly fill the memory.
     */
    static final long FAR_HORIZON = 100_000_000_000L;

    /**
     * The first this many matches of each length have no noise, because a difference that is found without noise is
     * easier to reproduce.
     */
    private static final int NOISELESS_MATCHES = 3;

    private final UniformRandomProvider random;
    private final MatchLength length;
    private final int number;
    private final boolean noisy;
    private final int actions;
    private final long periods;
    private final long horizon;
    private final long type;

    private MatchGenerator(long seed, MatchLength length, int number) {
        random = new XoRoShiRo128PlusPlus(
                Seed.of(seed + " " + length + " " + number).words());
        this.length = length;
        this.number = number;
        noisy = number >= NOISELESS_MATCHES && random.nextInt(3) == 0;
        boolean few =
                length.compareTo(MatchLength.LONG) >= 0 && (number < 2 * FEW_ACTION_CHOICES || random.nextInt(4) > 0);
        actions = number == 0 ? 2 : ACTIONS[random.nextInt(few ? FEW_ACTION_CHOICES : ACTIONS.length)];
        periods = logUniform(length.fewestPeriods, length.mostPeriods);
        // In some matches the learner is told of a huge horizon (number of periods), but only the first periods are
        // played. This tests what it computes from the horizon, such as its learning rate.
        horizon = number > 0 && random.nextInt(6) == 0 ? logUniform(FAR_HORIZON, Game.MAX_HORIZON) : periods;
        type = switch (number == 0 ? -1 : random.nextInt(12)) {
            case 0 -> 0;
            case 1 -> Money.MAX_PRICE - 1;
            case 2, 3 -> random.nextLong(Money.MAX_PRICE);
            default -> PRICE_STEP * random.nextInt(2, 10);
        };
    }

    /**
     * Generates one test match. The same arguments always give the same match.
     *
     * @param number the match's index among those of its length, from 0
     * @param anyLeaps whether either learner can leap (skip many periods at once), in which case some matches are
     *     played many periods at a time
     */
    static TestMatch generate(long seed, MatchLength length, int number, boolean anyLeaps) {
        return new MatchGenerator(seed, length, number).match(anyLeaps);
    }

    private TestMatch match(boolean anyLeaps) {
        TestMatch.Mode mode = length == MatchLength.FAR
                ? TestMatch.Mode.LEAPS
                : !anyLeaps || length == MatchLength.TINY || number % 3 < 2
                        ? TestMatch.Mode.PERIODS
                        : noisy || random.nextBoolean() ? TestMatch.Mode.BLOCKS : TestMatch.Mode.LEAPS;
        boolean adapts = actions > 2 && number % 7 == 4;
        long playedType = adapts ? TestMatch.TWO_TYPES.type(random.nextInt(2)) : type;
        List<Stage> stages = adapts ? List.of() : stages();
        Map<String, Object> adaptive = adapts ? adaptive() : Map.of();
        return new TestMatch(playedType, actions, horizon, periods, stages, adaptive, mode, random.nextLong());
    }

    /**
     * Generates the sequence of price menus that the seller offers. Match number 0 of each length gets a fixed pattern
     * that exposes many faults: one action is best for two thirds of the match, and then becomes very costly.
     */
    private List<Stage> stages() {
        if (number == 0) {
            return List.of(
                    new Stage(1 + periods * 2 / 3, List.of(new Stage.Offer(1, type / 2))),
                    new Stage(1, List.of(new Stage.Offer(0, Money.MAX_PRICE))));
        }
        List<Stage> stages = new ArrayList<>();
        List<Stage.Offer> offers = menu();
        for (int left = random.nextInt(5) < 2 ? 1 : random.nextInt(2, 5); left > 0; left--) {
            stages.add(new Stage(
                    random.nextBoolean() ? logUniform(1, periods) : 1 + random.nextLong(1 + periods / left), offers));
            offers = random.nextInt(3) == 0
                    ? menu()
                    : offers.stream().map(this::drifted).toList();
        }
        return stages;
    }

    private List<Stage.Offer> menu() {
        Stage.Offer base = new Stage.Offer(allocation(), PRICE_STEP * random.nextInt(11));
        // This is roughly the smallest difference between two actions' payoffs that a learner's confidence intervals
        // can detect within the match.
        double gap = Math.min(
                Money.MAX_PRICE, 8 * Money.UNIT * Math.sqrt(Math.log((double) horizon) * actions / (double) periods));
        Supplier<Stage.Offer> offers = switch (random.nextInt(7)) {
            case 0 -> () -> base;
            case 1 -> () -> offerWithPayoff((double) type * base.allocation() - (double) base.payment());
            case 2 -> () -> offerWithPayoff(random.nextInt(3) == 0 ? (double) -PRICE_STEP : 0);
            case 3, 4 -> () -> offerWithPayoff(gap * (random.nextDouble() - 0.5));
            case 5 -> () -> new Stage.Offer(allocation(), PRICE_STEP * random.nextInt(11));
            default -> () -> new Stage.Offer(allocation(), random.nextLong(Money.MAX_PRICE + 1));
        };
        return Stream.generate(offers).limit(actions - 1).toList();
    }

    /**
     * Returns an offer with a random chance of winning, priced so that the buyer's expected payoff is as near to the
     * given amount as the range of prices allows. The amount is in micros, the simulation's unit of money.
     */
    private Stage.Offer offerWithPayoff(double payoff) {
        double allocation = allocation();
        return new Stage.Offer(allocation, price((double) type * allocation - payoff));
    }

    private Stage.Offer drifted(Stage.Offer offer) {
        return switch (random.nextInt(4)) {
            case 0 -> offer;
            case 1 -> new Stage.Offer(allocation(), offer.payment());
            default ->
                new Stage.Offer(offer.allocation(), price((double)
                        (offer.payment() + (random.nextInt(3) == 0 ? -1 : 1) * logUniform(1_000, Money.MAX_PRICE))));
        };
    }

    private double allocation() {
        return noisy ? random.nextInt(11) / 10.0 : random.nextInt(5) == 0 ? 0 : 1;
    }

    private Map<String, Object> adaptive() {
        Map<String, Object> entry = new LinkedHashMap<>();
        switch (random.nextInt(3)) {
            case 0 -> entry.put("name", "ucb-probe");
            case 1 -> {
                entry.put("name", "probe");
                entry.put("probe-length", logUniform(1, 1 + periods / 4));
            }
            default -> {
                entry.put("name", "creep");
                entry.put("baseline-periods", logUniform(1, periods));
                Stream.of("base", "lure", "final")
                        .forEach(price -> entry.put(price, Stage.amount(PRICE_STEP * random.nextInt(11))));
            }
        }
        return entry;
    }

    private long logUniform(long least, long most) {
        double drawn = (double) least * StrictMath.pow((double) most / (double) least, random.nextDouble());
        return Math.max(least, Math.min(most, Math.round(drawn)));
    }

    private static long price(double micros) {
        return Math.max(0, Math.min(Money.MAX_PRICE, Math.round(micros)));
    }
}
