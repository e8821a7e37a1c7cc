package dev.rentbench.core.engine;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.internal.blocks.BlockDriver;
import dev.rentbench.core.internal.play.Driver;
import dev.rentbench.core.internal.play.LaneDriver;
import dev.rentbench.core.internal.play.Ledger;
import dev.rentbench.core.internal.play.MatchState;
import dev.rentbench.core.internal.play.TextbookLoop;
import dev.rentbench.core.spi.CopyingPrincipalFactory;
import dev.rentbench.core.spi.lanes.LaneLearner;
import dev.rentbench.core.spi.lanes.VectorSupport;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;

/**
 * The methods of simulating a match. They differ in speed and in which learners and principals they support. All but
 * {@link #TAU_LEAP} simulate the game exactly.
 *
 * @since release 1
 */
public enum Engine {
    /**
     * Picks the fastest engine that supports the match. It picks an approximate one only if the match is longer than
     * {@link #LONGEST_ALWAYS_EXACT} periods.
     */
    AUTO,
    /**
     * Plays one period at a time with no optimisation, using each learner's textbook form. It is the reference for the
     * other engines.
     */
    TEXTBOOK,
    /** Draws the outcome of every period in turn, with optimised learners and loops. It supports every match. */
    STEP,
    /**
     * Plays several replications of a match at once, one in each lane of a SIMD vector. The results are the same as
     * those of {@link #STEP}.
     */
    LANES,
    /**
     * Finds stretches of periods in which no decision can change, and draws the totals of each stretch at once. The
     * results have the same distribution as those of {@link #STEP}.
     */
    LEAP,
    /**
     * Plays as {@link #LEAP} does if that engine supports the match. Otherwise it approximates a learner that picks
     * actions at random, by drawing a whole block of periods from the learner's current action probabilities.
     *
     * @since release 2
     */
    TAU_LEAP;

    /**
     * The default for {@link #TAU_LEAP}'s tolerance, which is how far the logarithm of an action's probability may move
     * within one block. A lower tolerance is slower and more accurate.
     *
     * @since release 2
     */
    public static final double DEFAULT_TOLERANCE = 0.1;

    /**
     * The highest tolerance allowed. With more, the probabilities used for a block could be wrong by a factor of two.
     *
     * @since release 2
     */
    public static final double MOST_TOLERANCE = 0.5;

    /**
     * The longest horizon, in periods, at which {@link #AUTO} always picks an exact engine. Stepping a longer match
     * takes minutes or days, so {@code AUTO} tau-leaps it if it cannot leap exactly.
     *
     * @since release 2
     */
    public static final long LONGEST_ALWAYS_EXACT = 1_000_000_000;

    /** With fewer replications than this, most vector lanes would be idle, so {@link #AUTO} steps instead. */
    private static final int LEAST_WORTH_LANES = 4;

    /** The most replications that are played side by side. The state of more would not fit in the L1 cache. */
    private static final int MOST_LANES = 64;

    /**
     * Returns the engine that will really be used when this one is asked to play the match {@code replications} times.
     * That is {@link #STEP} if the requested engine does not support the match. {@link #TAU_LEAP}, which is
     * approximate, gives way to the exact {@link #LEAP} if that supports the match.
     */
    public Engine serving(Match match, int replications) {
        return serving(match, replications, DEFAULT_TOLERANCE);
    }

    /**
     * As {@link #serving(Match, int)}, with the given tolerance for the approximate engine, {@link #TAU_LEAP}. The
     * tolerance is how far the logarithm of an action's probability may move within a block of periods drawn at once. A
     * tolerance of 0 rules that engine out.
     *
     * @since release 2
     */
    public Engine serving(Match match, int replications, double tolerance) {
        return serving(start(match, new Seed(1, 1, 1, 1)), replications, tolerance);
    }

    /** Plays the match once, from the first period to the horizon. */
    public MatchResult play(Match match, Seed seed) {
        return play(match, List.of(seed), Observer.NONE).get(0);
    }

    /** Plays the match once for each seed, and returns the results in the order of the seeds. */
    public List<MatchResult> play(Match match, List<Seed> seeds, Observer observer) {
        return play(match, seeds, observer, DEFAULT_TOLERANCE);
    }

    /**
     * As {@link #play(Match, List, Observer)}, with the given tolerance for the approximate engine, {@link #TAU_LEAP}.
     * The tolerance is how far the logarithm of an action's probability may move within a block of periods drawn at
     * once. A tolerance of 0 rules that engine out.
     *
     * @since release 2
     */
    public List<MatchResult> play(Match match, List<Seed> seeds, Observer observer, double tolerance) {
        List<MatchResult> results = new ArrayList<>();
        while (results.size() < seeds.size()) {
            List<Seed> rest = seeds.subList(results.size(), Math.min(seeds.size(), results.size() + MOST_LANES));
            long before = results.size() * match.game().horizon();
            MatchState state = start(match, rest.get(0));
            if (results.isEmpty() && observer.wantsStory()) {
                state.keepStory();
            }
            Engine engine = serving(state, seeds.size(), tolerance);
            if (engine == LANES) {
                results.addAll(playSideBySide(
                        match, state, rest, periods -> observer.progress(before + periods * rest.size())));
                observer.work(match.game().horizon() * rest.size());
            } else {
                engine.driver(state, tolerance).play(state, state.remaining(), periods -> {
                    observer.progress(before + periods);
                    observer.work(state.takeNewWork());
                });
                results.add(resultOf(state));
            }
            if (state.keepsStory()) {
                observer.story(state.story());
            }
        }
        return results;
    }

    /** Returns the engine's name as the command line and stored results spell it, such as {@code tau-leap}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Engine serving(MatchState state, int replications, double tolerance) {
        if (!(tolerance >= 0 && tolerance <= MOST_TOLERANCE)) {
            throw new BadInputException("a tolerance is 0 to " + MOST_TOLERANCE + ", not " + tolerance);
        }
        if ((this == AUTO || this == LEAP || this == TAU_LEAP) && BlockDriver.canLeap(state)) {
            return LEAP;
        }
        boolean mayApproximate =
                this == TAU_LEAP || (this == AUTO && state.game().horizon() > LONGEST_ALWAYS_EXACT);
        if (mayApproximate && tolerance > 0 && BlockDriver.canTauLeap(state)) {
            return TAU_LEAP;
        }
        if (state.learner() instanceof LaneLearner
                && (this == LANES
                        ? VectorSupport.available()
                        : this == AUTO && replications >= LEAST_WORTH_LANES && VectorSupport.pays())) {
            return LANES;
        }
        return this == TEXTBOOK ? TEXTBOOK : STEP;
    }

    /**
     * Returns the object that advances a single match by this engine's method. Call it only on an engine that {@link
     * #serving} returned, because it does not check that the engine supports the match.
     */
    Driver driver(MatchState state, double tolerance) {
        return switch (this) {
            case LEAP -> BlockDriver.leaping(state, 0);
            case TAU_LEAP -> BlockDriver.leaping(state, tolerance);
            case TEXTBOOK -> new TextbookLoop();
            default -> BlockDriver.stepping(state);
        };
    }

    private List<MatchResult> playSideBySide(Match match, MatchState first, List<Seed> seeds, LongConsumer progress) {
        // Each match takes one lane of a SIMD vector, and the vectors must be full. So spare lanes repeat the last
        // seed, and their results are dropped.
        List<Seed> padded = new ArrayList<>(seeds);
        while (padded.size() % VectorSupport.width() != 0) {
            padded.add(seeds.get(seeds.size() - 1));
        }
        List<MatchState> states = new ArrayList<>(List.of(first));
        padded.stream().skip(1).map(seed -> start(match, seed)).forEachOrdered(states::add);
        new LaneDriver(states, padded.stream().map(Seed::words).toList()).play(progress);
        return states.stream().limit(seeds.size()).map(Engine::resultOf).toList();
    }

    static MatchResult resultOf(MatchState state) {
        Ledger ledger = state.ledger();
        return new MatchResult(
                ledger.plays(), ledger.won(), ledger.paid(), ledger.regret(), state.triggeredAt(), state.leapt());
    }

    MatchState start(Match match, Seed seed) {
        LearnerFactory learner = match.learner();
        Principal principal = principal(match.principal(), match.briefing(), learner);
        LearnerFactory form = this == TEXTBOOK ? learner::createTextbook : learner;
        return MatchState.start(form, match.type(), principal, match.game(), seed.words());
    }

    /**
     * Creates the principal (the seller), which must not know what a win is worth to the buyer or which random numbers
     * will be drawn. This method deliberately takes neither that value nor the seed, so it cannot reveal them.
     */
    private static Principal principal(PrincipalFactory strategy, Briefing briefing, LearnerFactory learner) {
        return strategy instanceof CopyingPrincipalFactory copying
                ? copying.create(briefing, new Copies(learner, briefing.game()))
                : strategy.create(briefing);
    }
}
