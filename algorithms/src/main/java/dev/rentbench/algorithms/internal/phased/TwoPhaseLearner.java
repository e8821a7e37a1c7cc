package dev.rentbench.algorithms.internal.phased;

import dev.rentbench.core.Agent;
import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.OptOut;
import dev.rentbench.core.spi.CycleLearner;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.HasTextbookTwin;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.Tallies;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * A learner that first plays every action in a round robin, and then cycles through the actions that it keeps. Testing
 * for elimination or drift in every period would be slow. So after each test it works out for how many periods no
 * outcome could make a test fire, and in those periods it only adds to its tallies.
 */
abstract class TwoPhaseLearner implements CycleLearner, HasTextbookTwin, SaveableLearner {
    static final long FOR_EVER = Long.MAX_VALUE;

    final Agent agent;
    final long type;
    final PhaseRules rules;
    final DriftTrigger trigger;
    final Tallies tallies;
    /** An envelope in which no total changes. Passing it to {@link #margin} gives the margin of the current totals. */
    final Envelope motionless;

    // The learner repeats the first `length` actions of `cycle`, and `cursor` is the position of its next action.
    final int[] cycle;
    int length;
    int cursor;

    /** Up to and including this period, no outcome can change the cycle, so the learner runs no test. */
    long quietUntil;

    boolean exploring;
    private Optional<OptOut> optOut = Optional.empty();

    /** The period in which each action was dropped, or 0 for an action that has not been dropped. */
    final long[] eliminatedAt;

    /** Starts the learner in the rules' round robin. If they have none, it cycles through the actions from action 0. */
    TwoPhaseLearner(Agent agent, PhaseRules rules) {
        Game game = agent.game();
        this.agent = agent;
        this.rules = rules;
        type = agent.type();
        tallies = rules.freshTallies(game);
        trigger = new DriftTrigger(rules, game.actions());
        motionless = Envelope.motionless(game.actions());
        exploring = rules.baselinePlays() > 0;
        cycle = IntStream.range(0, game.actions())
                .map(i -> exploring ? rules.explored(game, i + 1) : i)
                .toArray();
        length = game.actions() - rules.firstExplored();
        eliminatedAt = new long[game.actions()];
        quietUntil = rules.baselinePeriods(game) - 1;
    }

    /** Ends the round robin, and sets the cycle of actions that the second phase starts with. */
    abstract void endExploration(long period);

    /**
     * Runs the tests for clearly worse actions and for drifting outcomes, after a second-phase period that is later
     * than {@link #quietUntil}. It may drop actions or stop buying for good, and it moves {@code quietUntil} forward if
     * the tests cannot fire for a while.
     */
    abstract void review(long period, int action);

    /**
     * Returns a lower bound, in micros, on how far the totals will be from making the learner drop an action or stop
     * buying, after {@code ahead} more cycles through its actions. It allows for the chance deviation of {@code block}
     * cycles. The result is concave in {@code ahead}, so if it is positive at both ends of a block of cycles, it is
     * positive throughout.
     */
    abstract double margin(Envelope envelope, long ahead, long block);

    @Override
    public final int act(long period) {
        return cycle[cursor];
    }

    @Override
    public final void observe(long period, int action, int won, long paid) {
        tallies.add(action, 1, won, paid);
        if (length > 1 && ++cursor == length) {
            cursor = 0;
        }
        if (period > quietUntil) {
            decide(period, action);
        }
    }

    private void decide(long period, int action) {
        if (exploring) {
            exploring = false;
            trigger.recordBaseline(tallies, type);
            endExploration(period);
        } else {
            review(period, action);
        }
    }

    final void commitTo(int action) {
        cycle[0] = action;
        length = 1;
        cursor = 0;
    }

    /** Opts out for good if a reason is present, and returns whether one was. */
    final boolean optOutIf(Optional<OptOut> reason) {
        if (reason.isPresent()) {
            optOut = reason;
            commitTo(0);
            quietUntil = FOR_EVER;
        }
        return reason.isPresent();
    }

    /**
     * Returns how many cycles through the actions must pass before a test could fire, if the totals are now this many
     * micros from its threshold. One cycle reduces that margin by at most {@link Money#UNIT}.
     */
    static long cyclesWithin(double margin) {
        return (long) Math.max(0, Math.min(margin / Money.UNIT, (double) Game.MAX_HORIZON));
    }

    @Override
    public final Optional<OptOut> optOut() {
        return optOut;
    }

    @Override
    public final OptionalLong eliminatedAt(int action) {
        return eliminatedAt[action] == 0 ? OptionalLong.empty() : OptionalLong.of(eliminatedAt[action]);
    }

    /**
     * Saves the learner's state. {@link #quietUntil} is left out, because it only saves work: a restored learner runs
     * its tests in its first second-phase period, and so computes it again.
     */
    @Override
    public final void save(StateWriter out) {
        out.writeFlag(exploring);
        out.writeTallies(tallies);
        out.writeTallies(trigger.baseline);
        out.writeInt(length);
        for (int i = 0; i < length; i++) {
            out.writeInt(cycle[i]);
        }
        out.writeInt(cursor);
        out.writeLongs(eliminatedAt);
        out.writeFlag(optOut.isPresent());
        optOut.ifPresent(decision -> {
            out.writeLong(decision.period());
            out.writeText(decision.reason());
        });
    }

    @Override
    public void restore(StateReader in, int version) {
        exploring = in.readFlag();
        in.readTallies(tallies);
        Tallies baseline = new Tallies(tallies.actions());
        in.readTallies(baseline);
        trigger.recordBaseline(baseline, type);
        length = in.readInt(1, cycle.length);
        for (int i = 0; i < length; i++) {
            cycle[i] = in.readInt(0, cycle.length - 1);
        }
        cursor = in.readInt(0, length - 1);
        in.readLongs(eliminatedAt, 0, Long.MAX_VALUE);
        if (!exploring) {
            quietUntil = 0;
        }
        if (in.readFlag()) {
            optOutIf(Optional.of(new OptOut(in.readLong(1, Long.MAX_VALUE), in.readText())));
        }
    }

    @Override
    public final long quietUntil() {
        return quietUntil;
    }

    @Override
    public final int cycleLength() {
        return length;
    }

    @Override
    public final int actionAt(int positionInCycle) {
        return cycle[positionInCycle];
    }

    @Override
    public final int periodsToCycleStart() {
        return cursor == 0 ? 0 : length - cursor;
    }

    @Override
    public final long plannedUntil() {
        return exploring ? quietUntil : FOR_EVER;
    }

    @Override
    public final boolean keepsCycle(Envelope envelope, long cycles) {
        return exploring
                || quietUntil == FOR_EVER
                || (margin(envelope, 0, cycles) > 0 && margin(envelope, cycles, cycles) > 0);
    }

    @Override
    public final void observeBlock(long lastPeriod, Tallies block) {
        tallies.addAll(block);
    }
}
