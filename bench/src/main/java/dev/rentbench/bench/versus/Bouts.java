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

/** Generates matches that reach the corners: ties, near ties, late changes, many actions, noise and adaptive principals. */
final class Bouts {
    private static final long STEP = 50_000;
    private static final int[] ACTIONS = {2, 2, 3, 3, 3, 4, 4, 5, 8, 9, 17, 33, 65, 130};
    /** How many of those a long match may have, so that counts grow high. */
    private static final int FEW = 8;

    /** A learner that keeps something for each period fails at once from here, rather than fill the memory. */
    static final long FAR_HORIZON = 100_000_000_000L;

    /** Noise comes after so many of each length, since a parting without it makes the better example. */
    private static final int QUIET_BOUTS = 3;

    private final UniformRandomProvider random;
    private final Length length;
    private final int number;
    private final boolean noisy;
    private final int actions;
    private final long periods;
    private final long horizon;
    private final long type;

    private Bouts(long seed, Length length, int number) {
        random = new XoRoShiRo128PlusPlus(
                Seed.of(seed + " " + length + " " + number).words());
        this.length = length;
        this.number = number;
        noisy = number >= QUIET_BOUTS && random.nextInt(3) == 0;
        boolean few = length.compareTo(Length.LONG) >= 0 && (number < 2 * FEW || random.nextInt(4) > 0);
        actions = number == 0 ? 2 : ACTIONS[random.nextInt(few ? FEW : ACTIONS.length)];
        periods = logUniform(length.fewest, length.most);
        // The opening of a far longer match tries whatever is worked out from the horizon.
        horizon = number > 0 && random.nextInt(6) == 0 ? logUniform(FAR_HORIZON, Game.MAX_HORIZON) : periods;
        type = switch (number == 0 ? -1 : random.nextInt(12)) {
            case 0 -> 0;
            case 1 -> Money.MAX_PRICE - 1;
            case 2, 3 -> random.nextLong(Money.MAX_PRICE);
            default -> STEP * random.nextInt(2, 10);
        };
    }

    /**
     * The same arguments always give the same match.
     *
     * @param anyLeaps whether either learner can leap, so that its blocks need trying too
     */
    static Bout generate(long seed, Length length, int number, boolean anyLeaps) {
        return new Bouts(seed, length, number).bout(anyLeaps);
    }

    private Bout bout(boolean anyLeaps) {
        Bout.Watch watch = length == Length.FAR
                ? Bout.Watch.LEAPS
                : !anyLeaps || length == Length.TINY || number % 3 < 2
                        ? Bout.Watch.PERIODS
                        : noisy || random.nextBoolean() ? Bout.Watch.BLOCKS : Bout.Watch.LEAPS;
        if (actions > 2 && number % 7 == 4) {
            return new Bout(
                    Bout.TWO_TYPES.type(random.nextInt(2)),
                    actions,
                    horizon,
                    periods,
                    List.of(),
                    adaptive(),
                    watch,
                    random.nextLong());
        }
        return new Bout(type, actions, horizon, periods, stages(), Map.of(), watch, random.nextLong());
    }

    /** The first of each length is the most telling: one action is played on and on, and then turns dear. */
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
        Stage.Offer base = new Stage.Offer(allocation(), STEP * random.nextInt(11));
        // Gaps that a confidence radius resolves somewhere in the match.
        double gap = Math.min(
                Money.MAX_PRICE, 8 * Money.UNIT * Math.sqrt(Math.log((double) horizon) * actions / (double) periods));
        Supplier<Stage.Offer> offers = switch (random.nextInt(7)) {
            case 0 -> () -> base;
            case 1 -> () -> worth((double) type * base.allocation() - (double) base.payment());
            case 2 -> () -> worth(random.nextInt(3) == 0 ? (double) -STEP : 0);
            case 3, 4 -> () -> worth(gap * (random.nextDouble() - 0.5));
            case 5 -> () -> new Stage.Offer(allocation(), STEP * random.nextInt(11));
            default -> () -> new Stage.Offer(allocation(), random.nextLong(Money.MAX_PRICE + 1));
        };
        return Stream.generate(offers).limit(actions - 1).toList();
    }

    /** An offer with this expected payoff, if a price allows it. */
    private Stage.Offer worth(double payoff) {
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
                        .forEach(price -> entry.put(price, Stage.amount(STEP * random.nextInt(11))));
            }
        }
        return entry;
    }

    private long logUniform(long least, long most) {
        return Math.max(
                least,
                Math.min(
                        most,
                        Math.round(
                                (double) least * StrictMath.pow((double) most / (double) least, random.nextDouble()))));
    }

    private static long price(double micros) {
        return Math.max(0, Math.min(Money.MAX_PRICE, Math.round(micros)));
    }
}
