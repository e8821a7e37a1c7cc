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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways of playing a match. All play the same game, and all but {@link #TAU_LEAP} play it exactly. */
public enum Engine {
    /** The fastest engine that serves the match. Up to {@link #LONGEST_ALWAYS_EXACT} periods, the fastest exact one. */
    AUTO,
    /** Each algorithm as plainly as its definition reads. */
    TEXTBOOK,
    /** One period at a time, tuned. */
    STEP,
    /** Replications side by side in vector registers, with the same results as {@link #STEP}. */
    LANES,
    /** Skips stretches in which no decision can change. */
    LEAP,
    /**
     * As {@link #LEAP} where that serves the match. Otherwise approximate: it holds a learner's distribution for a
     * block.
     */
    TAU_LEAP;

    /** How far a log-probability may move within a block of {@link #TAU_LEAP}, unless another tolerance is given. */
    public static final double DEFAULT_TOLERANCE = 0.1;

    /** Beyond this, a block's probabilities could be wrong by a factor of two. */
    public static final double MOST_TOLERANCE = 0.5;

    /** Stepping a longer match takes minutes or days, so {@link #AUTO} tau-leaps it. */
    public static final long LONGEST_ALWAYS_EXACT = 1_000_000_000;

    /** With fewer replications than this, most lanes would be idle and stepping is faster. */
    private static final int LEAST_WORTH_LANES = 4;

    /** More at once would not stay in the first-level cache. */
    private static final int MOST_LANES = 64;

    /** The engine that plays so many replications when this one is asked for: {@link #STEP} if it cannot itself. */
    public Engine serving(Match match, int replications) {
        return serving(match, replications, DEFAULT_TOLERANCE);
    }

    /** The same with another tolerance. At 0, nothing is approximate. */
    public Engine serving(Match match, int replications, double tolerance) {
        return serving(start(match, new Seed(1, 1, 1, 1)), replications, tolerance);
    }

    public MatchResult play(Match match, Seed seed) {
        return play(match, List.of(seed), Observer.NONE).get(0);
    }

    /** Plays the match once for each seed. */
    public List<MatchResult> play(Match match, List<Seed> seeds, Observer observer) {
        return play(match, seeds, observer, DEFAULT_TOLERANCE);
    }

    /** The same with another tolerance. At 0, nothing is approximate. */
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

    /** The name on the command line and in results. */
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

    /** What plays a single match for this engine, which must be one that serves it. */
    Driver driver(MatchState state, double tolerance) {
        return switch (this) {
            case LEAP -> BlockDriver.leaping(state);
            case TAU_LEAP -> BlockDriver.tauLeaping(state, tolerance);
            case TEXTBOOK -> new TextbookLoop();
            default -> BlockDriver.stepping(state);
        };
    }

    private List<MatchResult> playSideBySide(Match match, MatchState first, List<Seed> seeds, LongConsumer progress) {
        // Spare lanes repeat the last match.
        List<Seed> padded = IntStream.range(0, seeds.size() + Math.floorMod(-seeds.size(), VectorSupport.width()))
                .mapToObj(lane -> seeds.get(Math.min(lane, seeds.size() - 1)))
                .toList();
        List<MatchState> states = Stream.concat(
                        Stream.of(first), padded.stream().skip(1).map(seed -> start(match, seed)))
                .toList();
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
        return MatchState.start(
                this == TEXTBOOK ? learner::createTextbook : learner::create,
                match.type(),
                principal(match.principal(), match.briefing(), learner),
                match.game(),
                seed.words());
    }

    /** Takes no type and no seed, so nothing that the principal is given can lead to them. */
    private static Principal principal(PrincipalFactory strategy, Briefing briefing, LearnerFactory learner) {
        return strategy instanceof CopyingPrincipalFactory copying
                ? copying.create(briefing, new Copies(learner, briefing.game()))
                : strategy.create(briefing);
    }
}
