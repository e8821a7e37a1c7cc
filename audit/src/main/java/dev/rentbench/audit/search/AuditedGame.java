package dev.rentbench.audit.search;

import dev.rentbench.audit.attacks.AttackTarget;
import dev.rentbench.core.Baseline;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.StaticBenchmark;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.core.engine.Observer;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.plan.Seeds;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.TypeSummary;
import dev.rentbench.principals.Principals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One learner at one horizon, ready to meet any principal that a user could write. */
public final class AuditedGame {
    /**
     * The seed that {@code run} uses by default, kept for final estimates so that a pasted attack gives the same
     * figure.
     */
    public static final long FINAL_SEED = 1;

    /** The tolerance at which nothing is approximate. */
    public static final double EXACT = 0;

    private static final List<Measure> MEASURES = List.of(Measure.UTILITY, Measure.REVENUE);

    /** Most learners show that they are random at once, which spares a slow one the longer matches. */
    private static final List<Long> HORIZONS_TO_SHOW_CHANCE = List.of(8L, 200L, 20_000L);

    private static final int MATCHES_TO_SHOW_CHANCE = 4;

    private final Catalog.Entry<LearnerFactory> learner;
    private final Population population;
    private final Briefing briefing;
    private final double tolerance;

    public AuditedGame(Catalog.Entry<LearnerFactory> learner, Population population, Game game) {
        this(learner, population, game, EXACT);
    }

    private AuditedGame(Catalog.Entry<LearnerFactory> learner, Population population, Game game, double tolerance) {
        this.tolerance = tolerance;
        this.learner = learner;
        this.population = population;
        briefing = Briefing.of(game, population.market(), learner.name(), learner.factory());
    }

    public AuditedGame withHorizon(long horizon) {
        return new AuditedGame(learner, population, new Game(game().actions(), horizon), tolerance);
    }

    /** The same game, but tau-leapt at any horizon if the learner cannot leap exactly. */
    public AuditedGame approximate() {
        return new AuditedGame(learner, population, game(), Engine.DEFAULT_TOLERANCE);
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

    public AttackTarget target() {
        return new AttackTarget(briefing, population.money());
    }

    /** The nearest legal price, in the user's currency. */
    public BigDecimal amount(double micros) {
        return target().amount(micros);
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
        List<TypeSummary> byType = population.byRank().parallelStream()
                .map(type -> TypeSummary.of(type, MEASURES, play(principal, type.micros(), replications, seed)))
                .toList();
        return new Trial(attack, new MarketSummary(byType, true, StaticBenchmark.of(market())));
    }

    /** Whether the learner draws on its own randomness, as far as a short match shows. */
    public boolean learnerIsRandom() {
        return HORIZONS_TO_SHOW_CHANCE.stream()
                .anyMatch(horizon -> withHorizon(horizon)
                                .play("myerson", market().type(market().size() - 1), MATCHES_TO_SHOW_CHANCE, FINAL_SEED)
                                .stream()
                                .distinct()
                                .count()
                        > 1);
    }

    private List<MatchResult> play(Catalog.Entry<PrincipalFactory> principal, long type, int replications, long seed) {
        String key =
                Seeds.seedKey(Seeds.pairingKey(learner, principal, game().actions(), seed), type, game().horizon());
        List<Seed> seeds = IntStream.rangeClosed(1, replications)
                .mapToObj(replication -> Seeds.of(key, replication))
                .toList();
        return (tolerance == EXACT ? Engine.AUTO : Engine.TAU_LEAP)
                .play(
                        new Match(learner.factory(), type, principal.factory(), briefing),
                        seeds,
                        Observer.NONE,
                        tolerance);
    }

    private Catalog.Entry<PrincipalFactory> configure(Object principal) {
        return Principals.CATALOG.configure(
                principal, Context.of(game().actions()).in(population.money()));
    }
}
