package dev.rentbench.audit.guard;

import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.attacks.Families;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Optimiser;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackPoint;
import dev.rentbench.core.spi.attack.Dimension;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches for the baseline whose plan a {@link PlanModel} scores highest. A baseline is built one offer at a time, and
 * each offer is meant for one type. The first is priced from what it is worth to the lowest type that should buy. Each
 * later one is priced from the most at which its type would still keep it, which is what raises that type's cap.
 *
 * @param effort the effort asked for, as a multiple of the default
 */
record BaselineSearch(GuardedGame game, PlanModel model, double effort, Deadline deadline) {
    private static final int TRIES_PER_DIMENSION = 100;

    /** A higher effort multiplies the tries by its square root, up to this factor. */
    private static final double MOST_TRIES_MULTIPLE = 4;

    private static final int MOST_OFFERS = 5;

    /** The search tries this many choices of the lowest type that buys. */
    private static final int MOST_LOWEST_BUYERS = 3;

    /** A new offer is tried for at most this many types, and tuned for the best two of them. */
    private static final int MOST_TYPES = 8;

    private static final int TYPES_TUNED = 2;

    /** The last round of tuning takes steps of this share of the usual size. */
    private static final double FINE_STEP = 0.1;

    /** The highest price that a type keeps depends on the variance at that price, so it is found by iteration. */
    private static final int PRICE_ITERATIONS = 4;

    private static final String ALLOCATION = "allocation ";
    private static final String DISCOUNT = "discount ";

    /** A baseline: the rank of the type that each offer is meant for, and each offer's allocation and discount. */
    private record Draft(List<Integer> ranks, AttackPoint point, Plan plan, double score) {}

    private static final Comparator<Draft> BY_SCORE = Comparator.comparingDouble(Draft::score);

    /** Returns the best plan for each likely choice of the lowest type that buys, the best plan first. */
    List<Plan> plans() {
        return plans(MOST_OFFERS);
    }

    Plan best() {
        return plans().get(0);
    }

    Plan bestWithOneOffer() {
        return plans(1).get(0);
    }

    private List<Plan> plans(int mostOffers) {
        return Families.lowestBuyers(game.market(), 0).stream()
                .limit(MOST_LOWEST_BUYERS)
                .map(type -> grow(game.market().rankOf(Math.round(type)), mostOffers))
                .sorted(BY_SCORE.reversed())
                .map(Draft::plan)
                .toList();
    }

    private Draft grow(int lowestBuyer, int mostOffers) {
        Draft best = tune(withOffer(List.of(), AttackPoint.NONE, lowestBuyer), 1);
        int types = game.market().size() - lowestBuyer;
        int tried = Math.min(types, MOST_TYPES);
        for (int offers = 1; offers < Math.min(game.sellingActions(), mostOffers); offers++) {
            Draft smaller = best;
            best = IntStream.range(0, tried)
                    .mapToObj(i -> withOffer(smaller.ranks(), smaller.point(), lowestBuyer + i * types / tried))
                    .sorted(BY_SCORE.reversed())
                    .limit(TYPES_TUNED)
                    .map(start -> tune(start, 1))
                    .max(BY_SCORE)
                    .orElseThrow();
            if (best.score() <= smaller.score()) {
                best = smaller;
                break;
            }
        }
        return tune(tune(best, 1), FINE_STEP);
    }

    /**
     * Adds an offer for one type, and returns the best of several starting points. A dearer offer is kept only if it
     * wins more often than the earlier ones, so the starting points scale their allocations down by various amounts.
     */
    private Draft withOffer(List<Integer> ranks, AttackPoint point, int rank) {
        List<Integer> more = Stream.concat(ranks.stream(), Stream.of(rank)).toList();
        AttackPoint added = point.with(ALLOCATION + ranks.size(), 1).with(DISCOUNT + ranks.size(), 0);
        List<Draft> starts = new ArrayList<>();
        DoubleStream.concat(
                        DoubleStream.of(0, 1, 3, 10).map(errors -> Math.max(0, 1 - errors * standardError())),
                        DoubleStream.of(0.9, 0.75, 0.5, 0.25))
                .forEach(scale -> {
                    AttackPoint scaled = added;
                    for (int i = 0; i < Math.max(1, ranks.size()); i++) {
                        scaled = scaled.with(ALLOCATION + i, scale * allocation(added, i));
                    }
                    starts.add(draft(more, scaled));
                });
        return Collections.max(starts, BY_SCORE);
    }

    private Draft tune(Draft start, double step) {
        List<Dimension> dimensions = IntStream.range(0, start.ranks().size())
                .boxed()
                .flatMap(i -> Stream.of(
                        new Dimension(ALLOCATION + i, step * standardError()),
                        new Dimension(DISCOUNT + i, step * standardError() / 16)))
                .toList();
        // A plan takes longer to work out with more types, so fewer are then tried.
        double tries = TRIES_PER_DIMENSION
                * dimensions.size()
                * Math.min(MOST_TRIES_MULTIPLE, Math.sqrt(effort))
                * Math.min(1, (double) MOST_TYPES / game.market().size());
        Optimiser.Result result = Optimiser.maximise(
                dimensions,
                start.point(),
                point -> draft(start.ranks(), point).score(),
                (int) tries,
                () -> !deadline.cutsShort());
        return draft(start.ranks(), result.best());
    }

    /** Returns the order of the sampling error of a baseline mean, which sets the size of the guard's margins. */
    private double standardError() {
        return 1 / Math.sqrt((double) game.rule().baselinePlays());
    }

    private Draft draft(List<Integer> ranks, AttackPoint point) {
        List<BaselineOffer> offers = new ArrayList<>();
        for (int i = 0; i < ranks.size(); i++) {
            BaselineOffer offer = BaselineOffer.of(game.rule().baselinePlays(), allocation(point, i));
            double price = i == 0
                    ? game.value(ranks.get(0)) * offer.allocation()
                    : highestKeptPrice(offer, offers, game.market().type(ranks.get(i)));
            // Only the first offer can gain from a price above the one just found.
            double discount = point.get(DISCOUNT + i);
            offers.add(offer.at(price - (i == 0 ? discount : Math.abs(discount))));
        }
        Plan plan = model.plan(offers);
        return new Draft(ranks, point, plan, model.score(plan));
    }

    /**
     * An allocation outside 0 to 1 is reflected back, since clamping would make a flat region that stalls the search.
     */
    private static double allocation(AttackPoint point, int offer) {
        return Math.min(1, Math.abs(1 - Math.abs(1 - point.get(ALLOCATION + offer))));
    }

    /** Returns a price just below the highest at which a type, in micros, keeps this offer beside the others. */
    private double highestKeptPrice(BaselineOffer offer, List<BaselineOffer> others, long type) {
        GuardRule.Observed best = new GuardRule.Observed(0, 0, 0, 0);
        for (BaselineOffer other : others) {
            best = other.payoff(type) > best.payoff() ? other.observed(type) : best;
        }
        double tied = offer.at(0).payoff(type) - best.payoff();
        double price = tied;
        for (int i = 0; i < PRICE_ITERATIONS; i++) {
            double variance = offer.at(price).observed(type).payoffVariance();
            price = tied + game.rule().keepingMargin(variance + best.payoffVariance());
        }
        return price - 1.0 / Money.UNIT;
    }
}
