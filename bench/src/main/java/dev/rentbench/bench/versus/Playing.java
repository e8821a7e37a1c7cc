package dev.rentbench.bench.versus;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.Learner;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Principal;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.Story;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.engine.RunningMatch;
import dev.rentbench.core.engine.Seed;
import java.io.Closeable;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.jspecify.annotations.Nullable;

/** One learner partway through a bout. What it throws ends its play, and is kept. */
final class Playing implements AutoCloseable {
    /** The most periods that are watched one by one in a stretch. */
    static final int LONGEST_WATCHED = 2048;

    private final Bout.Watch watch;
    private final boolean isOpening;
    private final int[] actions;
    private int watched;
    private final long firstDraw;
    private @Nullable UniformRandomProvider random;
    private @Nullable Learner learner;
    private @Nullable RunningMatch running;
    private @Nullable Throwable failure;

    /**
     * Starts it.
     *
     * @param outcomes with the bout's seed, chooses the outcomes
     * @param draws with the bout's seed, chooses the learner's own draws
     */
    Playing(Bout bout, Match match, long outcomes, long draws) {
        watch = bout.watch();
        isOpening = bout.horizon() >= Bouts.FAR_HORIZON && bout.periods() < bout.horizon();
        actions = new int[watch == Bout.Watch.PERIODS ? (int) Math.min(bout.periods(), LONGEST_WATCHED) : 0];
        Seed own = Seed.of(bout.seed() + " draws " + draws);
        firstDraw = new XoRoShiRo128PlusPlus(own.learnerLow(), own.learnerHigh()).nextLong();
        Seed shared = Seed.of(bout.seed() + " outcomes " + outcomes);
        PrincipalFactory principal = watch == Bout.Watch.PERIODS
                ? briefing -> new Watcher(match.principal().create(briefing))
                : match.principal();
        try {
            running = new RunningMatch(
                    new Match(
                            agent -> {
                                random = agent.random();
                                learner = match.learner().create(agent);
                                return learner;
                            },
                            match.type(),
                            principal,
                            match.briefing()),
                    new Seed(own.learnerLow(), own.learnerHigh(), shared.outcomesLow(), shared.outcomesHigh()));
        } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
            failure = e;
        }
    }

    void play(long periods) {
        watched = 0;
        if (running != null && failure == null && periods > 0) {
            try {
                running.play(watch == Bout.Watch.LEAPS ? Engine.LEAP : Engine.STEP, periods);
            } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
                failure = e;
            }
        }
    }

    /** An action of the latest watched stretch, counting from 0; none if the learner failed before it was done. */
    int action(int index) {
        return index < watched ? actions[index] : Game.NO_ACTION;
    }

    /** Whether the learner has used its agent's randomness. Asking uses it, so ask last. */
    boolean hasDrawn() {
        return random == null || random.nextLong() != firstDraw;
    }

    /** It must have started. */
    Story.Checkpoint totals() {
        return Objects.requireNonNull(running).checkpoint();
    }

    Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Whether the learner says that it does not play such a game, or cannot start on a horizon far beyond the bout. */
    boolean refuses() {
        return failure instanceof BadInputException
                || (failure != null && isOpening && watched == 0 && (running == null || running.played() == 0));
    }

    /** Frees a learner's process for the next bout. */
    @Override
    public void close() {
        if (learner instanceof Closeable holder) {
            IOUtils.closeQuietly(holder);
        }
    }

    /** It does not say how long its menu holds, so every period is played alone. */
    private final class Watcher implements Principal {
        private final Principal principal;

        Watcher(Principal principal) {
            this.principal = principal;
        }

        @Override
        public Mechanism mechanism(long period) {
            return principal.mechanism(period);
        }

        @Override
        public void observe(long period, int action) {
            actions[watched++] = action;
            principal.observe(period, action);
        }
    }
}
