package dev.rentbench.bench.audit;

import dev.rentbench.bench.experiment.Fixture;
import dev.rentbench.bench.experiment.Population;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.Money;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.principals.Principals;
import dev.rentbench.reports.results.Estimate;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One learner at one horizon, ready to meet any principal that a user could write. */
public final class Arena {
    /** The seed that {@code run} uses by default, kept for final estimates so that a pasted attack gives the same figure. */
    static final long FINAL_SEED = 1;

    private final Catalog.Entry<LearnerFactory> learner;
    private final Population population;
    private final Briefing briefing;

    /**
     * What a principal got. Money is in micros, and lists are by rank of type.
     *
     * @param attack its entry, as nested maps and lists
     */
    public record Trial(
            Map<String, Object> attack,
            int replications,
            Estimate revenue,
            List<Estimate> revenues,
            List<Estimate> utilities) {
        public double leastUtility() {
            return utilities.stream().mapToDouble(Estimate::mean).min().orElseThrow();
        }
    }

    public Arena(Catalog.Entry<LearnerFactory> learner, Population population, Game game) {
        this.learner = learner;
        this.population = population;
        briefing = Briefing.of(game, population.market(), learner.name(), learner.factory());
    }

    Arena withHorizon(long horizon) {
        return new Arena(learner, population, new Game(game().actions(), horizon));
    }

    public Game game() {
        return briefing.game();
    }

    public Market market() {
        return briefing.market();
    }

    public Baseline baseline() {
        return briefing.baseline();
    }

    public LearnerFactory learner() {
        return learner.factory();
    }

    /** The nearest legal price, in the user's currency. */
    public BigDecimal amount(double micros) {
        BigDecimal whole = BigDecimal.valueOf(Math.round(Math.max(0, Math.min(Money.MAX_PRICE, micros))));
        return new BigDecimal(whole.multiply(population.money().maxPrice())
                .divide(BigDecimal.valueOf(Money.MAX_PRICE))
                .stripTrailingZeros()
                .toPlainString());
    }

    public Match match(Object principal, long type) {
        return new Match(learner.factory(), type, configure(principal).factory(), briefing);
    }

    /** Plays so many replications, with the seeds that {@code run} would use. */
    public List<MatchResult> play(Object principal, long type, int replications, long seed) {
        return play(configure(principal), type, replications, seed);
    }

    public Trial trial(Map<String, Object> attack, int replications, long seed) {
        Catalog.Entry<PrincipalFactory> principal = configure(attack);
        Market market = market();
        List<Estimate> revenues = new ArrayList<>();
        List<Estimate> utilities = new ArrayList<>();
        Estimate revenue = new Estimate(0, 0);
        List<List<MatchResult>> byType = IntStream.range(0, market.size())
                .parallel()
                .mapToObj(rank -> play(principal, market.type(rank), replications, seed))
                .toList();
        for (int rank = 0; rank < market.size(); rank++) {
            long type = market.type(rank);
            revenues.add(Estimate.of(byType.get(rank).stream().mapToDouble(MatchResult::revenue)));
            utilities.add(Estimate.of(byType.get(rank).stream().mapToDouble(result -> result.utility(type))));
            revenue = revenue.plus(market.probability(rank), revenues.get(rank));
        }
        return new Trial(attack, replications, revenue, revenues, utilities);
    }

    /** Whether the learner draws on its own randomness, as far as a short match shows. */
    boolean learnerIsRandom() {
        // Most show it at once, which spares a slow one the longer matches.
        return LongStream.of(8, 200, 20_000)
                .anyMatch(horizon ->
                        withHorizon(horizon).play("myerson", market().type(market().size() - 1), 4, FINAL_SEED).stream()
                                        .distinct()
                                        .count()
                                > 1);
    }

    private List<MatchResult> play(Catalog.Entry<PrincipalFactory> principal, long type, int replications, long seed) {
        String key =
                Fixture.seedKey(Fixture.pairingKey(learner, principal, game().actions(), seed), type, game().horizon());
        List<Seed> seeds = IntStream.rangeClosed(1, replications)
                .mapToObj(replication -> Fixture.seed(key, replication))
                .toList();
        return Engine.AUTO.play(
                new Match(learner.factory(), type, principal.factory(), briefing), seeds, Observer.NONE);
    }

    private Catalog.Entry<PrincipalFactory> configure(Object principal) {
        return Principals.CATALOG.configure(
                principal, Context.of(game().actions()).in(population.money()));
    }
}
