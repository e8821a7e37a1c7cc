package dev.rentbench.audit.fitting;

import dev.rentbench.audit.fitting.Pricing.Control;
import dev.rentbench.audit.search.Allowance;
import dev.rentbench.core.Money;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Fits {@code read-then-price} to one learner, as a seller that is told the type, as one that reads it, and as one that
 * ignores it. The wide search needs thousands of matches, so it runs in a shorter game if matches are costly. Its results
 * are then rescaled and tuned again in longer games, up to the audited one.
 */
public final class GeneralFit {
    /** The wide search runs in a game short enough that its work pays for this many matches of each type. */
    private static final double EXPLORING_MATCHES = 1800;

    /** Local tuning runs in a game short enough that all the work would pay for this many matches of each type. */
    private static final double TUNING_MATCHES = 150;

    /** In a shorter game than this, most learners behave too differently to say anything about a long one. */
    private static final long SHORTEST_GAME = 20_000;

    /** Against a learner that leaps, a longer game than this makes the wide search slower and no more revealing. */
    private static final long LONGEST_LEAPT_EXPLORING = 1_000_000;

    /** Even tau-leapt matches are too costly to tune beyond this horizon. */
    private static final long LONGEST_TAU_LEAPT_TUNING = 100_000_000;

    /** If the wide search runs in a shorter game, it gets this share of the work. */
    private static final double EXPLORING_SHARE = 0.36;

    // The wide search gives the first of these shares to the told seller, and the second of what is left to the seller
    // that ignores the type. The rest goes to reading the type.
    private static final double TOLD_SHARE = 0.42;
    private static final double BLIND_SHARE = 0.15;

    /** The share of the work for choosing the shorter games. */
    private static final double SHORTENING_SHARE = 0.02;

    /** An attack is tuned at length in a longer game only if it earned this share of the other real attack's revenue. */
    private static final double CONTENDER = 0.97;

    /** If no real attack earns this share of what the told seller does, the two are fitted apart in a longer game. */
    private static final double FAR_BEHIND = 0.93;

    /** An attack that does not contend gets this share of the work in a longer game. */
    private static final double TOKEN_SHARE = 0.04;

    private final LongAdder tried = new LongAdder();
    private final FittingGame game;
    private ToldFit told;
    private BlindFit blind;
    private Optional<ReadingFit> reading;

    public GeneralFit(FittingGame game, Allowance allowance) {
        this.game = game;
        double perType = allowance.left() / game.tunedRanks().size();
        Allowance shortening = allowance.split(SHORTENING_SHARE);
        FittingGame tuning = game.shortenedTo(tuningHorizon(perType), shortening);
        FittingGame exploring = tuning.shortenedTo(exploringHorizon(tuning, perType, shortening), shortening);

        Allowance wide = allowance.split(exploring.equals(game) ? 1 : EXPLORING_SHARE);
        told = ToldFit.explore(exploring, tried, wide.split(TOLD_SHARE));
        boolean severalTypes = game.market().size() > 1;
        blind = BlindFit.explore(told, tried, wide.split(severalTypes ? BLIND_SHARE : 1));
        reading = severalTypes ? ReadingFit.explore(told, tried, wide) : Optional.empty();

        if (!tuning.equals(exploring)) {
            carryTo(tuning, true, allowance.split(tuning.equals(game) ? 1 : 0.45));
        }
        if (!game.equals(tuning)) {
            carryTo(game, false, allowance);
        }
        told = told.harshest(tried, allowance);
    }

    /** Returns how many pricings the fit played. */
    public int tried() {
        return tried.intValue();
    }

    /** Returns the real attacks that may earn most, the likeliest first. */
    public List<Map<String, Object>> attacks() {
        List<Map<String, Object>> attacks = new ArrayList<>(List.of(changed(UnaryOperator.identity())));
        reading.filter(fit -> contends(fit.revenue(), blind.revenue())).ifPresent(fit -> {
            attacks.add(fit.attack(fit.pricings()::best));
            // A price that backs off loses less when a low type is mistaken for a higher one.
            attacks.add(fit.attack(rank -> fit.pricings().of(rank).stream()
                    .filter(pricing -> rank == 0 || pricing.has(Control.BACK_OFF) || pricing.isAllOrNothing())
                    .findFirst()
                    .orElse(fit.pricings().best(rank))));
        });
        // A pricing is tuned on all of its type's matches, but gets only those in which the type was read rightly. If
        // the
        // probe often misreads, as it must against a learner that pools its types, a plain price can do better.
        reading.filter(fit -> !contends(fit.revenue(), fit.pricings().revenue()))
                .ifPresent(fit ->
                        attacks.add(fit.attack(rank -> new UsualPricings(game.value(rank), game.horizon()).posted())));
        if (reading.isEmpty() || contends(blind.revenue(), reading.get().revenue())) {
            attacks.add(blind.attack(blind.best()));
        }
        return attacks.stream().distinct().toList();
    }

    /** Returns the attack on each type, the lowest first, of a seller that is told the type, if the type ever shows. */
    public Optional<List<Map<String, Object>>> toldAttacks() {
        return game.toldAt().isPresent() ? Optional.of(told.attacks()) : Optional.empty();
    }

    /** Returns variants of the best real attack that may earn about as much, and leave the buyer less. */
    public List<Map<String, Object>> harsherAttacks() {
        Stream<UnaryOperator<Pricing>> changes = Stream.of(
                pricing -> pricing.with(Control.WITHHOLD, 1),
                pricing -> pricing.times(Control.TAKE_BACK, 2),
                pricing -> pricing.times(Control.TAKE_BACK, 4),
                pricing -> pricing.times(Control.TAKE_BACK, 1.3),
                pricing -> pricing.times(Control.GIFT, 0.98),
                pricing -> pricing.times(Control.GIFT, 0.7),
                pricing -> pricing.with(Control.LOSSES, 1),
                pricing -> pricing.with(Control.LOSSES, 0.5),
                pricing -> pricing.with(Control.LOSSES, 0.1));
        return changes.map(this::changed).distinct().toList();
    }

    /** Returns attacks that give up revenue to harm the buyer: a gift, and then the highest price for nothing. */
    public List<Map<String, Object>> harmfulAttacks() {
        UsualPricings usual = new UsualPricings(game.value(0), game.horizon());
        return Stream.concat(Stream.of(blind.best()), usual.belowValue().stream())
                .map(pricing -> pricing.with(Control.TAKE_BACK, game.horizon()).with(Control.WITHHOLD, 1))
                .map(blind::attack)
                .toList();
    }

    /** Returns the real attack that earned most while it was fitted, with this change to the pricings of the types that have a rent. Changing the others would only lose revenue. */
    private Map<String, Object> changed(UnaryOperator<Pricing> change) {
        return reading.filter(fit -> fit.revenue() > blind.revenue())
                .map(fit -> fit.attack(rank -> (hasRent(rank) ? change : UnaryOperator.<Pricing>identity())
                        .apply(fit.pricings().best(rank))))
                .orElseGet(() -> blind.attack(change.apply(blind.best())));
    }

    /** If no type has a rent, all of them count as having one, since the lowest utility is then what matters. */
    private boolean hasRent(int rank) {
        StaticBenchmark benchmark = StaticBenchmark.of(game.market());
        return benchmark.utility(game.market().type(rank)) > 0
                || benchmark.utility(game.market().type(game.market().size() - 1)) == 0;
    }

    private void carryTo(FittingGame longer, boolean tunes, Allowance allowance) {
        double read = reading.map(ReadingFit::revenue).orElse(0.0);
        boolean toldLeads =
                Math.max(read, blind.revenue()) < FAR_BEHIND * told.pricings().revenue();
        Allowance forTold = allowance.split(toldLeads ? 0.25 : 2 * TOKEN_SHARE);
        boolean readsAgain = tunes && toldLeads && game.market().size() > 1;
        double blindShare = contends(blind.revenue(), read) && !readsAgain ? 0.4 : TOKEN_SHARE;
        blind = blind.carriedTo(longer, tried, allowance.split(reading.isEmpty() && !readsAgain ? 1 : blindShare));
        TypePricings shorter = told.pricings();
        if (readsAgain) {
            // A probe that needs many periods, such as a slow rise in price, may not have fitted into the shorter game.
            told = ToldFit.fit(
                    longer,
                    told.opening(),
                    tried,
                    forTold,
                    (fit, rank, share) -> fit.polish(shorter.scaledTo(longer, rank), share));
            reading = ReadingFit.explore(told, tried, allowance);
            return;
        }
        reading = reading.flatMap(fit -> fit.carriedTo(longer, tunes, tried, allowance));
        // If a real attack comes near the told seller, its pricings are the best guess for that seller too.
        told = ToldFit.fit(longer, told.opening(), tried, forTold, (fit, rank, share) -> {
            List<Pricing> seeds = new ArrayList<>(shorter.scaledTo(longer, rank));
            reading.ifPresent(
                    real -> seeds.add(toldLeads ? 1 : 0, real.pricings().best(rank)));
            return fit.compare(seeds, share);
        });
    }

    private static boolean contends(double revenue, double rival) {
        return revenue >= CONTENDER * rival;
    }

    private long tuningHorizon(double workPerType) {
        if (game.steps()) {
            return Math.max(SHORTEST_GAME, (long) (workPerType / TUNING_MATCHES));
        }
        return game.engine() == Engine.TAU_LEAP ? LONGEST_TAU_LEAPT_TUNING : (long) game.horizon();
    }

    /** Returns the longest horizon, down to the shortest useful one, at which the wide search can afford its matches. */
    private long exploringHorizon(FittingGame longest, double workPerType, Allowance allowance) {
        double affordable = workPerType / EXPLORING_MATCHES;
        long horizon = (long) Math.min(LONGEST_LEAPT_EXPLORING, longest.horizon());
        if (game.steps()) {
            return (double) horizon <= 2 * affordable
                    ? horizon
                    : Math.max(SHORTEST_GAME, (long) (EXPLORING_SHARE * affordable));
        }
        for (double limit = 2 * affordable; horizon >= 10 * SHORTEST_GAME && matchWork(horizon, allowance) > limit; ) {
            horizon /= 10;
            limit = EXPLORING_SHARE * affordable;
        }
        return horizon;
    }

    /** Returns the work of one typical match at this horizon. */
    private double matchWork(long horizon, Allowance allowance) {
        FittingGame shorter = new FittingGame(
                game.audited().withHorizon(horizon), game.random(), OptionalLong.empty(), game.engine());
        int top = game.market().size() - 1;
        List<Pricing> byScale = new UsualPricings(game.value(top), shorter.horizon()).backingOff();
        return new PricingMatches(shorter, new Opening.Fixed(Offers.allAt(0)), List.of(top), tried)
                .workOf(byScale.get(byScale.size() / 2).with(Control.MARKUP, Money.MAX_PRICE), allowance);
    }
}
