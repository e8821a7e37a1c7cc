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
 * A learner that plays a round robin, and then a cycle of the actions that it keeps. After each decision it works out
 * how long no outcome can call for another, so an ordinary period costs three additions and one comparison.
 */
abstract class TwoPhaseLearner implements CycleLearner, HasTextbookTwin, SaveableLearner {
    static final long FOR_EVER = Long.MAX_VALUE;

    final Agent agent;
    final long type;
    final PhaseRules rules;
    final DriftTrigger trigger;
    final Tallies tallies;
    final Envelope motionless;

    final int[] cycle;
    int length;
    int cursor;

    /** No outcome up to this period can change the cycle. */
    long quietUntil;

    boolean exploring;
    private Optional<OptOut> optOut = Optional.empty();
    private final long[] eliminatedAt;

    /** Opens with the rules' round robin, or with ascending passes if they have none. */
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

    /** Sets the cycle of the second phase. */
    abstract void endExploration(long period);

    /** Decides what a second-phase period after {@link #quietUntil} calls for, and moves that on where it can. */
    abstract void review(long period, int action);

    /**
     * How far, in micros, the totals are from any second-phase decision after {@code ahead} more cycles, at the edge of
     * the envelope for {@code block} cycles. It is concave in {@code ahead}.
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

    final void settleOn(int action) {
        cycle[0] = action;
        length = 1;
        cursor = 0;
    }

    /** Opts out if there is a reason to, and returns whether there was. */
    final boolean optOutIf(Optional<OptOut> reason) {
        if (reason.isPresent()) {
            optOut = reason;
            settleOn(0);
            quietUntil = FOR_EVER;
        }
        return reason.isPresent();
    }

    final void noteElimination(int action, long period) {
        eliminatedAt[action] = period;
    }

    /** How many cycles a margin is sure to last: none uses up more than one unit. */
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

    /** How long the second phase stays quiet is left out. The next review works it out again. */
    @Override
    public final void save(StateWriter out) {
        out.writeFlag(exploring);
        out.writeTallies(tallies);
        out.writeTallies(trigger.baseline());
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
    public final void restore(StateReader in, int version) {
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
