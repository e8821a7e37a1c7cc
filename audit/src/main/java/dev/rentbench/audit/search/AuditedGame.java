package dev.rentbench.audit.search;

import dev.rentbench.audit.attacks.Entries;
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
import dev.rentbench.experiments.plan.Heartbeat;
import dev.rentbench.experiments.plan.Population;
import dev.rentbench.experiments.plan.Seeds;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.MarketSummary;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.TypeSummary;
import dev.rentbench.principals.Principals;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One learner in one market at one horizon. It plays the learner against any principal, given as the name or map that a
 * user would write in an experiment file.
 */
public final class AuditedGame {
    /**
     * The default seed of {@code run}. An audit's reported figures use it, so that a user who pastes the attack into an
     * experiment gets the same figures.
     */
    public static final long FINAL_SEED = 1;

    /**
     * The seed used while searching. It differs from the final seed, so an attack's reported figures do not come from
     * the matches that it was chosen on.
     */
    public static final long SEARCH_SEED = -1;

    /** A tolerance of zero, which turns tau-leaping off so that every match is played exactly. */
    public static final double EXACT = 0;

    /** The work charged for configuring a principal and starting its matches, for each action in the game. */
    private static final int SET_UP_WORK = 500;

    private static final List<Measure> MEASURES = List.of(Measure.UTILITY, Measure.REVENUE);

    /**
     * The horizons at which the learner is tested for randomness, in order. Most random learners are detected at the
     * first, which saves playing the longer matches.
     */
    private static final List<Long> RANDOMNESS_TEST_HORIZONS = List.of(8L, 200L, 20_000L);

    private static final int RANDOMNESS_TEST_MATCHES = 4;
    private static final long DOUBTFUL_TEST_HORIZON = 2000;
    private static final int DOUBTFUL_TEST_MATCHES = 10;

    /**
     * The results of one type's matches, and the work that they took. The list is empty if the matches passed the limit
     * on work and were abandoned.
     */
    public record Played(List<MatchResult> results, long work) {
        /** Returns the mean of a measure over the matches, or 0 if they were abandoned. */
        public double mean(ToDoubleFunction<MatchResult> measure) {
            return results.stream().mapToDouble(measure).average().orElse(0);
        }
    }

    /** Adds up the work that matches do, and cancels them by throwing once the total passes a limit. */
    private static final class Meter implements Observer {
        private final double limit;
        private final Heartbeat heartbeat;
        private long work;

        Meter(double limit, Heartbeat heartbeat) {
            this.heartbeat = heartbeat;
            this.limit = limit;
        }

        @Override
        public void progress(long periods) {
            heartbeat.beat();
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

    /**
     * Returns a copy of this game that may tau-leap at any horizon, which means simulating blocks of periods
     * approximately. It does so only for a learner that supports this and whose periods cannot be skipped exactly.
     */
    public AuditedGame approximate() {
        return new AuditedGame(learner, population, game(), principals, Engine.DEFAULT_TOLERANCE, workLimit);
    }

    /**
     * Returns a copy of this game that abandons a match after this much work. The limit is needed because some attacks
     * stop the simulation from skipping blocks of periods, and the match could then run for days.
     */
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

    /** Converts micros to the nearest price that the game allows, in the user's currency. */
    public BigDecimal amount(double micros) {
        return target().amount(micros);
    }

    public Match match(Object principal, long type) {
        return match(configure(principal), type);
    }

    /**
     * Returns the engine (method of simulation) that would play this learner against a seller with fixed prices. No
     * other seller allows a faster engine.
     */
    public Engine fastestEngine() {
        return engine().serving(match("myerson", market().type(0)), 1, tolerance);
    }

    /**
     * Returns the engine (method of simulation) to request. That engine hands any match that it cannot play to another.
     */
    private Engine engine() {
        return tolerance == EXACT ? Engine.AUTO : Engine.TAU_LEAP;
    }

    /**
     * Plays one buyer type's match several times, with the seeds that the {@code run} command would derive from {@code
     * seed}.
     */
    public List<MatchResult> play(Object principal, long type, int replications, long seed) {
        return played(principal, type, replications, seed).results();
    }

    public Played played(Object principal, long type, int replications, long seed) {
        return played(configure(principal), type, replications, seed);
    }

    /** Plays the replications numbered {@code first} to {@code last} of the match that {@code watch} returns. */
    public Played played(Object principal, long type, int first, int last, long seed, UnaryOperator<Match> watch) {
        return played(configure(principal), type, first, last, seed, watch);
    }

    /** Starts the first replication of one type's match, for the caller to play a few periods at a time. */
    public AuditedMatch start(Object principal, long type, long seed) {
        return start(configure(principal), type, type, seed);
    }

    /** As {@link #start}, but every type's match draws the same random numbers, so that types can be compared. */
    AuditedMatch startWithSharedDraws(Object principal, long type, long seed) {
        return start(configure(principal), type, 0, seed);
    }

    private AuditedMatch start(Catalog.Entry<PrincipalFactory> entry, long type, long typeOfSeed, long seed) {
        return new AuditedMatch(
                match(entry, type), Seeds.of(seedKey(entry, typeOfSeed, seed), 1), engine(), () -> name(entry, type));
    }

    /** Plays an attack against every type, and summarises the results. */
    public Trial trial(Map<String, Object> attack, int replications, long seed) {
        return trial(Collections.nCopies(market().size(), attack), replications, seed);
    }

    /**
     * Plays each type against an attack of its own, as a seller could if it were told the type. The attacks are given
     * with the lowest type's first, and the returned trial names that one.
     */
    public Trial trial(List<Map<String, Object>> byRank, int replications, long seed) {
        Map<String, Object> attack = byRank.get(0);
        Catalog.Entry<PrincipalFactory> principal = configure(attack);
        List<AgentType> types = population.byRank();
        List<Played> played = IntStream.range(0, types.size())
                .parallel()
                .mapToObj(rank -> played(
                        byRank.get(rank).equals(attack) ? principal : configure(byRank.get(rank)),
                        types.get(rank).micros(),
                        replications,
                        seed))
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

    /**
     * Returns whether the learner makes random choices, judged by whether a few short matches against a fixed menu
     * end differently.
     */
    public boolean learnerIsRandom() {
        long top = market().type(market().size() - 1);
        // A learner may draw a decision once, such as to imitate a lower type, that matters only at a price near its
        // value.
        Map<String, Object> doubtful = Entries.withMenu(
                target(), Entries.named("menu"), Integer::signum, action -> Integer.signum(action) * (top - 1.0));
        return RANDOMNESS_TEST_HORIZONS.stream()
                        .map(horizon -> withHorizon(horizon).play("myerson", top, RANDOMNESS_TEST_MATCHES, FINAL_SEED))
                        .anyMatch(AuditedGame::differ)
                || differ(withHorizon(DOUBTFUL_TEST_HORIZON).play(doubtful, top, DOUBTFUL_TEST_MATCHES, FINAL_SEED));
    }

    private static boolean differ(List<MatchResult> results) {
        return results.stream().distinct().count() > 1;
    }

    private Played played(Catalog.Entry<PrincipalFactory> principal, long type, int replications, long seed) {
        return played(principal, type, 1, replications, seed, UnaryOperator.identity());
    }

    private Played played(
            Catalog.Entry<PrincipalFactory> principal,
            long type,
            int first,
            int last,
            long seed,
            UnaryOperator<Match> watch) {
        String key = seedKey(principal, type, seed);
        List<Seed> seeds = IntStream.rangeClosed(first, last)
                .mapToObj(replication -> Seeds.of(key, replication))
                .toList();
        Heartbeat heartbeat = Heartbeat.of(() -> name(principal, type));
        Meter meter = new Meter(workLimit * seeds.size(), heartbeat);
        List<MatchResult> results;
        try (heartbeat) {
            results = engine().play(watch.apply(match(principal, type)), seeds, meter, tolerance);
        } catch (CancellationException overWorkLimit) {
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
