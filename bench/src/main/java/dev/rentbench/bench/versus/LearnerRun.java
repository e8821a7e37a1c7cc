package dev.rentbench.bench.versus;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.Story;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import dev.rentbench.experiments.sweep.Task;
import java.io.Closeable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.jspecify.annotations.Nullable;

/**
 * One learner's play of a test match, which can be advanced a few periods at a time. If the learner throws, its play
 * ends and the exception is kept as its failure.
 */
final class LearnerRun implements AutoCloseable {
    /** The most periods to play in one call when every action is recorded. It is the size of the buffer of actions. */
    static final int MOST_RECORDED = 2048;

    private final TestMatch test;
    private final String label;
    private final int[] actions;
    private int recorded;
    private final long firstDraw;
    private @Nullable UniformRandomProvider random;
    private @Nullable Learner learner;
    private @Nullable RunningMatch running;
    private @Nullable Throwable failure;

    /**
     * Starts the match for one of the two learners being compared, with the default seeds, which both learners share.
     */
    LearnerRun(TestMatch test, Side side) {
        this(test, test.playedBy(side), 0, 0);
    }

    /**
     * Starts the match, before its first period.
     *
     * @param match the test match as set up for one learner, which callers reuse because it is slow to set up
     * @param outcomes selects the seed of the random outcomes, together with the test match's seed
     * @param draws selects the seed of the learner's own random draws, together with the test match's seed
     */
    LearnerRun(TestMatch test, Match match, long outcomes, long draws) {
        this.test = test;
        label = match.briefing().learner();
        actions = new int[test.mode() == TestMatch.Mode.PERIODS ? (int) Math.min(test.periods(), MOST_RECORDED) : 0];
        Seed own = Seed.of(test.seed() + " draws " + draws);
        firstDraw = new XoRoShiRo128PlusPlus(own.learnerLow(), own.learnerHigh()).nextLong();
        Seed shared = Seed.of(test.seed() + " outcomes " + outcomes);
        PrincipalFactory principal = test.mode() == TestMatch.Mode.PERIODS
                ? briefing -> new ActionRecorder(match.principal().create(briefing))
                : match.principal();
        LearnerFactory factory = agent -> {
            random = agent.random();
            learner = match.learner().create(agent);
            return learner;
        };
        try {
            running = new RunningMatch(
                    new Match(factory, match.type(), principal, match.briefing()),
                    new Seed(own.learnerLow(), own.learnerHigh(), shared.outcomesLow(), shared.outcomesHigh()));
        } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
            failure = e;
        }
    }

    void play(long periods) {
        recorded = 0;
        if (running != null && failure == null && periods > 0) {
            try {
                running.play(test.mode() == TestMatch.Mode.LEAPS ? Engine.LEAP : Engine.STEP, periods);
            } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
                failure = e;
            }
        }
    }

    /**
     * Plays from the start of the match to the end of the given period. It plays the same number of periods in each
     * call to the engine as {@link Lockstep} does. Returns false if the time ran out first.
     */
    boolean advanceTo(long period, BooleanSupplier timeIsUp) {
        long played = 0;
        while (played < period && !timeIsUp.getAsBoolean()) {
            long stretch = test.nextStretch(played, period);
            play(stretch);
            played += stretch;
        }
        return played == period;
    }

    /** Plays one period and returns the learner's action, or {@link Game#NO_ACTION} if the learner has failed. */
    int playOnePeriod() {
        List<Long> before = failure == null ? totals().plays() : List.of();
        play(1);
        List<Long> after = failure == null ? totals().plays() : before;
        return IntStream.range(0, before.size())
                .filter(action -> after.get(action) > before.get(action))
                .findFirst()
                .orElse(Game.NO_ACTION);
    }

    /**
     * Returns the action that was recorded at this index, from 0, in the latest call of {@link #play}. Returns
     * {@link Game#NO_ACTION} if the learner failed before that period was complete.
     */
    int action(int index) {
        return index < recorded ? actions[index] : Game.NO_ACTION;
    }

    /**
     * Returns whether the learner has drawn from the random generator that it was given. This check itself draws a
     * number and so would alter later play; call it only when play is over.
     */
    boolean hasDrawn() {
        return random == null || random.nextLong() != firstDraw;
    }

    /**
     * Returns the running totals of plays, wins and payments. Do not call this if the learner failed while it was being
     * created.
     */
    Story.Checkpoint totals() {
        return Objects.requireNonNull(running).checkpoint();
    }

    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Describes this learner's failure, or else the other learner's. Returns an empty string if neither has failed. */
    String describeFailure(LearnerRun other) {
        LearnerRun failed = failure != null ? this : other;
        return failed.failure == null ? "" : failed.label + " failed: " + Task.describe(failed.failure);
    }

    /**
     * Returns whether the learner declined this game, which does not count as a fault. A learner declines by rejecting
     * the game as bad input. It also declines by failing at the very start of a match whose announced length is huge,
     * but of which only the first periods were to be played.
     */
    boolean refuses() {
        boolean isOpening = test.horizon() >= MatchGenerator.FAR_HORIZON && test.periods() < test.horizon();
        return failure instanceof BadInputException
                || (failure != null && isOpening && recorded == 0 && (running == null || running.played() == 0));
    }

    /** Closes the learner if it holds a resource, such as an external process that the next match can then reuse. */
    @Override
    public void close() {
        if (learner instanceof Closeable holder) {
            IOUtils.closeQuietly(holder);
        }
    }

    /**
     * Wraps a principal (seller) to record the learner's actions. It never tells the engine that its prices will hold
     * for several periods, so the engine plays every period singly.
     */
    private final class ActionRecorder implements Principal {
        private final Principal principal;

        ActionRecorder(Principal principal) {
            this.principal = principal;
        }

        @Override
        public Mechanism mechanism(long period) {
            return principal.mechanism(period);
        }

        @Override
        public void observe(long period, int action) {
            actions[recorded++] = action;
            principal.observe(period, action);
        }
    }
}
