package dev.rentbench.audit.search;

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
import dev.rentbench.core.spi.attack.AttackTarget;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.plan.Heartbeat;
import dev.rentbench.experiments.plan.Seeds;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.TypeSummary;
import dev.rentbench.principals.Principals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One learner at one horizon, ready to meet any principal that a user could write. */
public final class AuditedGame {
    /** The seed that {@code run} uses by default, kept for final estimates so that a pasted attack gives the same figure. */
    public static final long FINAL_SEED = 1;

    /** For a search, so that no attack is estimated on the seeds that it was chosen on. */
    public static final long SEARCH_SEED = -1;

    /** The tolerance at which nothing is approximate. */
    public static final double EXACT = 0;

    /** What it takes to read an entry and start its matches, in work for each action. */
    private static final int SET_UP_WORK = 500;

    private static final List<Measure> MEASURES = List.of(Measure.UTILITY, Measure.REVENUE);

    /** Most learners show that they are random at once, which spares a slow one the longer matches. */
    private static final List<Long> HORIZONS_TO_SHOW_CHANCE = List.of(8L, 200L, 20_000L);

    private static final int MATCHES_TO_SHOW_CHANCE = 4;

    /** Matches of one type, and the work that they took. There are no results if they were abandoned as too dear. */
    public record Played(List<MatchResult> results, long work) {
        /** 0 if they were abandoned. */
        public double mean(ToDoubleFunction<MatchResult> measure) {
            return results.stream().mapToDouble(measure).average().orElse(0);
        }
    }

    /** Adds up work, and abandons the matches at a limit. */
    private static final class Meter implements Observer {
        private final double limit;
        private final Heartbeat pulse;
        private long work;

        Meter(double limit, Heartbeat pulse) {
            this.pulse = pulse;
            this.limit = limit;
        }

        @Override
        public void progress(long periods) {
            pulse.beat();
        }

        @Override
        public void work(long units) {
            work += units;
            if ((double) work > limit) {
                throw new CancellationException();
            }
        }
    }

    private final Catalog.Entry<LearnerFactory> learner;
    private final Population population;
    private final Catalog<PrincipalFactory> principals;
    private final Briefing briefing;
    private final double tolerance;
    private final double workLimit;

    public AuditedGame(Catalog.Entry<LearnerFactory> learner, Population population, Game game) {
        this(learner, population, game, Principals.CATALOG, EXACT, Double.POSITIVE_INFINITY);
    }

    private AuditedGame(
            Catalog.Entry<LearnerFactory> learner,
            Population population,
            Game game,
            Catalog<PrincipalFactory> principals,
            double tolerance,
            double workLimit) {
        this.workLimit = workLimit;
        this.learner = learner;
        this.population = population;
        this.principals = principals;
        this.tolerance = tolerance;
        briefing = Briefing.of(game, population.market(), learner.name(), learner.factory());
    }

    public AuditedGame withHorizon(long horizon) {
        return new AuditedGame(
                learner, population, new Game(game().actions(), horizon), principals, tolerance, workLimit);
    }

    public AuditedGame withPrincipals(Catalog<PrincipalFactory> catalog) {
        return new AuditedGame(learner, population, game(), catalog, tolerance, workLimit);
    }

    /** The same game, but tau-leapt at any horizon if the learner cannot leap exactly. */
    public AuditedGame approximate() {
        return new AuditedGame(learner, population, game(), principals, Engine.DEFAULT_TOLERANCE, workLimit);
    }

    /** The same game, but a match is abandoned after so much work. An attack can keep a learner from leaping. */
    public AuditedGame limitedTo(double work) {
        return new AuditedGame(learner, population, game(), principals, tolerance, work);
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
        return match(configure(principal), type);
    }

    /** The engine that plays a principal which says how long its menu holds. */
    public Engine fastestEngine() {
        return engine().serving(match("myerson", market().type(0)), 1, tolerance);
    }

    /** The engine to ask for. */
    public Engine engine() {
        return tolerance == EXACT ? Engine.AUTO : Engine.TAU_LEAP;
    }

    /** Plays so many replications, with the seeds that {@code run} would use. */
    public List<MatchResult> play(Object principal, long type, int replications, long seed) {
        return played(principal, type, replications, seed).results();
    }

    public Played played(Object principal, long type, int replications, long seed) {
        return played(configure(principal), type, replications, seed);
    }

    /** The first of those replications, to be played a stretch at a time. */
    public AuditedMatch start(Object principal, long type, long seed) {
        Catalog.Entry<PrincipalFactory> entry = configure(principal);
        return new AuditedMatch(
                match(entry, type), Seeds.of(seedKey(entry, type, seed), 1), engine(), () -> name(entry, type));
    }

    public Trial trial(Map<String, Object> attack, int replications, long seed) {
        Catalog.Entry<PrincipalFactory> principal = configure(attack);
        List<AgentType> types = population.byRank();
        List<Played> played = types.parallelStream()
                .map(type -> played(principal, type.micros(), replications, seed))
                .toList();
        List<TypeSummary> byType = IntStream.range(0, types.size())
                .mapToObj(rank -> TypeSummary.of(
                        types.get(rank), MEASURES, played.get(rank).results()))
                .toList();
        return new Trial(
                attack,
                new MarketSummary(
                        byType,
                        played.stream().noneMatch(each -> each.results().isEmpty()),
                        StaticBenchmark.of(market())),
                tolerance != EXACT
                        && engine().serving(match(principal, market().type(0)), 1, tolerance) == Engine.TAU_LEAP,
                played.stream().mapToLong(Played::work).sum());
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

    private Played played(Catalog.Entry<PrincipalFactory> principal, long type, int replications, long seed) {
        String key = seedKey(principal, type, seed);
        List<Seed> seeds = IntStream.rangeClosed(1, replications)
                .mapToObj(replication -> Seeds.of(key, replication))
                .toList();
        Heartbeat pulse = Heartbeat.of(() -> name(principal, type));
        Meter meter = new Meter(workLimit * replications, pulse);
        List<MatchResult> results;
        try (pulse) {
            results = engine().play(match(principal, type), seeds, meter, tolerance);
        } catch (CancellationException tooDear) {
            results = List.of();
        }
        return new Played(results, meter.work + (long) SET_UP_WORK * game().actions());
    }

    private String name(Catalog.Entry<PrincipalFactory> principal, long type) {
        return learner.label() + " against " + principal.name() + ", type "
                + amount((double) type).stripTrailingZeros().toPlainString() + ", T = "
                + Numbers.brief(game().horizon());
    }

    private String seedKey(Catalog.Entry<PrincipalFactory> principal, long type, long seed) {
        return Seeds.seedKey(Seeds.pairingKey(learner, principal, game().actions(), seed), type, game().horizon());
    }

    private Match match(Catalog.Entry<PrincipalFactory> principal, long type) {
        return new Match(learner.factory(), type, principal.factory(), briefing);
    }

    private Catalog.Entry<PrincipalFactory> configure(Object principal) {
        return principals.configure(principal, Context.of(game().actions()).in(population.money()));
    }
}
