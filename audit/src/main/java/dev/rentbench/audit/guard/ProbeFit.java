package dev.rentbench.audit.guard;

import dev.rentbench.audit.search.Allowance;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Fits {@link Probe}s, for types that keep the same actions. It plays two neighbouring types at a price between their
 * values, and picks the length and the number of opt-outs that lose the least revenue.
 */
final class ProbeFit {
    // A random learner plays up to the first number of matches of each type. The probe is shortened, if need be, so
    // that the work allows for the second number.
    private static final int MOST_MATCHES = 60;
    private static final int LEAST_MATCHES = 16;

    /** A probe does most of its harm in a few matches, so the harm is measured in up to this many. */
    private static final int MOST_HARM_MATCHES = 300;

    /** The prices to try, as shares of the way from the low type's value to the high type's. */
    private static final List<Double> PRICES = List.of(0.12, 0.25, 0.5);

    private static final long SHORTEST = 32;

    // A probe takes at most this share of the periods after the baseline, and this many times their square root.
    private static final double LONGEST_SHARE = 0.1;
    private static final double LONGEST_SCALE = 50;

    /**
     * The longest probe whose cost is within this multiple of the least is chosen. A low type now and then takes far
     * longer to opt out than it did in any match of the fit.
     */
    private static final double NEARLY_CHEAPEST = 1.25;

    /** An opt-out loses about this share of the type's value, because it also spares a later one. */
    private static final double OPT_OUT_LOSS = 0.5;

    /** A low type that is taken for a high one loses about this share of its payments. */
    private static final double MISSED_LOW_LOSS = 0.3;

    /**
     * A high type that is taken for a low one keeps its rent. That is weighed as at least this share of the low value,
     * however rare the type is, because an attack may give up as much revenue to take the rent.
     */
    private static final double LEAST_MISSED_HIGH_LOSS = 0.01;

    /**
     * A sample of one type's opt-outs, with the mean and standard deviation of their logarithms. Logarithms are used
     * because counts of opt-outs are skewed, with a long upper tail.
     */
    private record Counts(List<Long> sample, double mean, double deviation) {
        /** The logistic distribution with this slope is close to the normal one, but has longer tails. */
        private static final double LOGISTIC_SLOPE = 1.7;

        /** This variance is added to the sample's, because the final attack's baseline will differ from the fit's. */
        private static final double ADDED_VARIANCE = 0.02;

        static Counts of(List<Long> sample) {
            double[] logs = sample.stream()
                    .mapToDouble(count -> StrictMath.log1p((double) count))
                    .toArray();
            double mean = Arrays.stream(logs).average().orElseThrow();
            double variance = Arrays.stream(logs)
                    .map(log -> (log - mean) * (log - mean))
                    .average()
                    .orElseThrow();
            return new Counts(sample, mean, Math.sqrt(variance + ADDED_VARIANCE));
        }

        /**
         * Returns the chance of at least this many opt-outs. It is the mean of the sample's share, which sees a tail
         * that is long, and the logistic distribution's, which sees one that is too thin for the sample.
         */
        double chanceOfReaching(long optOuts) {
            double share =
                    (double) sample.stream().filter(count -> count >= optOuts).count() / sample.size();
            double deviations = (StrictMath.log1p((double) optOuts) - mean) / deviation;
            return (share + 1 / (1 + StrictMath.exp(LOGISTIC_SLOPE * deviations))) / 2;
        }
    }

    /** A probe, and what is lost on the high types that it misses. */
    private record Fit(Probe probe, double missedHighLoss) {
        double loss() {
            return probe.cost() + missedHighLoss;
        }
    }

    private static final Comparator<Fit> BY_LOSS = Comparator.comparingDouble(Fit::loss);

    private final Sampler sampler;
    private final GuardedGame game;
    private final Demand demand;
    private final List<BaselineOffer> baseline;
    private final List<Probe> fitted = new ArrayList<>();

    private ProbeFit(Sampler sampler, GuardedGame game, Demand demand, int lowestBuyer) {
        this.sampler = sampler;
        this.game = game;
        this.demand = demand;
        baseline = game.postedPrice(lowestBuyer, 1);
    }

    /**
     * Returns up to three probes in ascending order of price: for the lowest type that buys, for a middle type, and for
     * the type below the highest. Each is fitted to follow the ones before it.
     */
    static List<Probe> of(Sampler sampler, GuardedGame game, Demand demand, int lowestBuyer, Allowance allowance) {
        int last = game.market().size() - 2;
        int[] ranks = IntStream.of(lowestBuyer, (lowestBuyer + last) / 2, last)
                .filter(rank -> rank >= lowestBuyer && rank <= last)
                .distinct()
                .toArray();
        ProbeFit fit = new ProbeFit(sampler, game, demand, lowestBuyer);
        for (int i = 0; i < ranks.length && allowance.remains(); i++) {
            fit.add(ranks[i], allowance.split(1.0 / (ranks.length - i)));
        }
        return List.copyOf(fit.fitted);
    }

    /** Adds the cheapest probe, unless it does no better than taking every type for the low one. */
    private void add(int rank, Allowance allowance) {
        List<Allowance> shares = allowance.divide(PRICES.size());
        double gap = game.value(rank + 1) - game.value(rank);
        IntStream.range(0, PRICES.size())
                .mapToObj(i -> cheapest(
                                rank,
                                game.value(rank) + PRICES.get(i) * gap,
                                shares.get(i).split(0.5))
                        .map(fit -> new Fit(withRecovery(fit.probe(), shares.get(i)), fit.missedHighLoss())))
                .flatMap(Optional::stream)
                .min(BY_LOSS)
                .filter(fit -> fit.loss() < lossOfMissingHigh(rank))
                .ifPresent(fit -> fitted.add(fit.probe()));
    }

    /**
     * Adds to a probe's cost the opt-outs that go on after it has ended. A low type that has been put off by the
     * probe's price may take long to notice the free wins that follow.
     */
    private Probe withRecovery(Probe probe, Allowance allowance) {
        AuditedGame.Played played = sampler.played(endingWith(probe), probe.rank(), MOST_HARM_MATCHES, allowance, 1);
        double later = Math.max(0, played.mean(result -> result.plays().get(0)) - (double) probe.optOuts());
        double cost = probe.cost() + costOfOptOuts(probe.rank(), later);
        return new Probe(probe.rank(), probe.price(), probe.periods(), probe.optOuts(), cost);
    }

    private Optional<Fit> cheapest(int rank, double price, Allowance allowance) {
        long longest = (long) Math.min(LONGEST_SHARE * game.length(), LONGEST_SCALE * Math.sqrt(game.length()));
        long[] lengths = LongStream.iterate(SHORTEST, length -> length <= longest, length -> length + length / 3)
                .toArray();
        if (lengths.length == 0) {
            return Optional.empty();
        }
        sampler.tried().incrementAndGet();
        Map<String, Object> attack = endingWith(new Probe(rank, price, longest, longest, 0));
        List<Counts> low = counts(attack, rank, lengths, allowance.split(0.5));
        List<Counts> high = counts(attack, rank + 1, Arrays.copyOf(lengths, low.size()), allowance);
        List<Fit> fits = IntStream.range(0, high.size())
                .mapToObj(i -> bestThreshold(rank, price, lengths[i], low.get(i), high.get(i)))
                .toList();
        double least = fits.stream().mapToDouble(Fit::loss).min().orElse(0);
        return fits.stream()
                .filter(fit -> fit.loss() <= NEARLY_CHEAPEST * least)
                .max(Comparator.comparingLong(fit -> fit.probe().periods()));
    }

    /**
     * Returns a type's opt-outs after each length of the attack's last probe. The longer lengths are left out if the
     * first match shows that they would take too much work.
     */
    private List<Counts> counts(Map<String, Object> attack, int rank, long[] lengths, Allowance allowance) {
        int matches = sampler.random() ? MOST_MATCHES : 1;
        long start = game.rule().baselinePeriods()
                + fitted.stream().mapToLong(Probe::periods).sum();
        double mostWork = allowance.left() / Math.min(matches, LEAST_MATCHES);
        List<List<Long>> byLength = new ArrayList<>();
        for (int seed = 0; seed == 0 || (seed < matches && allowance.remains()); seed++) {
            AuditedMatch match = sampler.audited().start(attack, game.market().type(rank), Sampler.SEED - seed);
            match.play(start);
            long before = match.checkpoint().plays().get(0);
            for (int i = 0; seed == 0 ? i < lengths.length && match.work() <= mostWork : i < byLength.size(); i++) {
                if (seed == 0) {
                    byLength.add(new ArrayList<>());
                }
                match.play(start + lengths[i] - match.played());
                byLength.get(i).add(match.checkpoint().plays().get(0) - before);
            }
            allowance.spend((double) match.work());
        }
        return byLength.stream().map(Counts::of).toList();
    }

    private Fit bestThreshold(int rank, double price, long periods, Counts low, Counts high) {
        return LongStream.iterate(1, optOuts -> optOuts <= periods, optOuts -> optOuts + 1 + optOuts / 8)
                .mapToObj(optOuts -> new Fit(
                        new Probe(rank, price, periods, optOuts, cost(rank, optOuts, low)),
                        lossOfMissingHigh(rank) * high.chanceOfReaching(optOuts)))
                .min(BY_LOSS)
                .orElseThrow();
    }

    private double cost(int rank, long optOuts, Counts low) {
        double missed = game.market().probability(rank) * (1 - low.chanceOfReaching(optOuts));
        return costOfOptOuts(rank, (double) optOuts) + MISSED_LOW_LOSS * game.value(rank) * missed;
    }

    private double lossOfMissingHigh(int rank) {
        double higher = IntStream.range(rank + 1, game.market().size())
                .mapToDouble(game.market()::probability)
                .sum();
        double gain = demand.bestAim(game.limits(baseline, rank + 1)) - demand.bestAim(game.limits(baseline, rank));
        return Math.max(LEAST_MISSED_HIGH_LOSS * game.value(rank), higher * gain);
    }

    private double costOfOptOuts(int rank, double optOuts) {
        return OPT_OUT_LOSS * game.market().probability(rank) * game.value(rank) * optOuts / game.length();
    }

    /** Returns an attack that runs the probes fitted so far and then this one, and then gives every win for free. */
    private Map<String, Object> endingWith(Probe probe) {
        Plan.Sale free = Plan.Sale.of(game.limits(baseline, probe.rank()), 0, 1, Pacing.even(1));
        List<Plan.Sale> sales = new ArrayList<>();
        Stream.concat(fitted.stream(), Stream.of(probe)).forEach(each -> sales.add(free.after(Optional.of(each))));
        sales.add(free);
        return new AttackEntries(game, sampler.audited().target()).of(baseline, sales);
    }
}
