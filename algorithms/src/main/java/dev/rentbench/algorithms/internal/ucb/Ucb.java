package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.algorithms.internal.TunedAndTextbook;
import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Menu;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.HasTextbookTwin;
import dev.rentbench.core.spi.LeapingLearner;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.SaveableLearner;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import dev.rentbench.core.spi.Tallies;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * UCB: once it has played every action, it plays the one with the highest index, its mean plus its radius. That action
 * is the leader, and ties go to the lowest.
 *
 * <p>Only the leader's index moves, so the others wait in a heap. Its lead times its plays is the slack, which falls no
 * faster than a straight line plus its payoffs. So a period costs one addition until the slack is used up.
 */
public final class Ucb implements LeapingLearner, HasTextbookTwin, SaveableLearner {
    public static final Definition<LearnerFactory> DEFINITION = Definition.of(
            "ucb",
            "Upper confidence bounds: plays the highest mean plus radius.",
            new TunedAndTextbook(Ucb::new, TextbookUcb::new));

    // Over the next n/64 plays, n·ρ(n) grows by more than 0.496·ρ(n) a play.
    private static final int REACH_SHIFT = 6;
    private static final double GROWTH = 0.496;

    private final Agent agent;
    private final int actions;
    private final long type;
    private final Intervals intervals;
    private final Tallies tallies;
    private final double[] radii;

    // A binary heap of all actions but the leader, with their indices, and a sentinel after the last.
    private final int[] waiting;
    private final double[] waitingIndices;

    private int leader = 1;
    private long slack;
    private long slope;
    private long slackUntil;

    private Ucb(Agent agent) {
        this.agent = agent;
        actions = agent.game().actions();
        type = agent.type();
        intervals = new Intervals(agent.game().horizon());
        tallies = new Tallies(actions);
        radii = new double[actions];
        waiting = new int[actions];
        waitingIndices = new double[actions];
        waitingIndices[actions - 1] = -Double.MAX_VALUE;
    }

    @Override
    public int act(long period) {
        return leader;
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        observeRun(period, 1, won, paid);
    }

    @Override
    public BlockPlayer leaper(Menu menu, MatchView match) {
        return new LevelLeap(match, this, menu);
    }

    @Override
    public Optional<BlockPlayer> stepper(Menu menu, MatchView match) {
        return Optional.of(new LeaderRuns(match, this, menu));
    }

    /** Stands for {@link #observe} over a run of the leader's plays, of which only the last may use up the slack. */
    void observeRun(long lastPeriod, long plays, long won, long paid) {
        tallies.add(leader, plays, won, paid);
        slack += type * won - paid + slope * plays;
        if (slack < 0 || lastPeriod > slackUntil) {
            review(lastPeriod);
        }
    }

    /** Stands for {@link #observe} over the plays that its rule makes next, up to {@code lastPeriod}. */
    void observeLeap(long lastPeriod, Tallies block) {
        tallies.addAll(block);
        rankAll(lastPeriod);
    }

    long type() {
        return type;
    }

    Intervals intervals() {
        return intervals;
    }

    /** Everything it has seen. Read only. */
    Tallies tallies() {
        return tallies;
    }

    /** The leader stays while this, plus the payoff and {@link #slope} of each further play, is 0 or more. */
    long slack() {
        return slack;
    }

    long slope() {
        return slope;
    }

    /** The last period for which the slope holds. */
    long slackUntil() {
        return slackUntil;
    }

    @Override
    public Learner textbookTwin() {
        TextbookUcb twin = new TextbookUcb(agent);
        twin.restore(tallies);
        return twin;
    }

    @Override
    public String stateName() {
        return "ucb";
    }

    /** The leader, the heap and the slack all follow from the tallies. */
    @Override
    public void save(StateWriter out) {
        out.writeTallies(tallies);
    }

    @Override
    public void restore(StateReader in, int version) {
        in.readTallies(tallies);
        long played = IntStream.range(0, actions).mapToLong(tallies::plays).sum();
        if (played < actions) {
            review(played);
        } else {
            rankAll(played);
        }
    }

    private void review(long period) {
        if (period < actions) {
            leader = (int) (period + 1) % actions;
        } else if (period == actions) {
            rankAll(period);
        } else {
            double index = refresh(leader);
            int rival = waiting[0];
            double rivalIndex = waitingIndices[0];
            if (beats(rival, rivalIndex, leader, index)) {
                sink(0, leader, index);
                leader = rival;
                index = rivalIndex;
            }
            measureSlack(period, index);
        }
    }

    private void measureSlack(long period, double index) {
        long plays = tallies.plays(leader);
        // Casts round towards 0, so each is followed by a step down.
        double level = waitingIndices[0] + Intervals.indexError(index);
        slack = (long) ((index - level) * (double) plays) - 2;
        slope = (long) (GROWTH * radii[leader] - level) - 1;
        slackUntil = period + (plays >> REACH_SHIFT);
    }

    /** The action's index, as {@link Intervals#index} has it to within rounding. */
    private double refresh(int action) {
        double plays = (double) tallies.plays(action);
        double share = 1 / plays;
        radii[action] = intervals.radiusOfTotal(tallies.plays(action)) * share;
        return (double) tallies.payoff(action, type) * share + radii[action];
    }

    private void rankAll(long period) {
        leader = 0;
        double highest = refresh(0);
        for (int action = 1; action < actions; action++) {
            double index = refresh(action);
            if (beats(action, index, leader, highest)) {
                leader = action;
                highest = index;
            }
        }
        for (int slot = actions - 2; slot >= 0; slot--) {
            int action = slot < leader ? slot : slot + 1;
            sink(slot, action, refresh(action));
        }
        measureSlack(period, highest);
    }

    private void sink(int from, int action, double index) {
        int[] waiting = this.waiting;
        double[] indices = waitingIndices;
        int slot = from;
        for (int child = 2 * slot + 1; child < actions - 1; child = 2 * slot + 1) {
            double lead = indices[child] - indices[child + 1];
            if (Math.abs(lead) > Intervals.indexError(indices[child])) {
                // Which child is higher is a coin toss, so the sign bit picks it and no branch does.
                child += (int) (Double.doubleToRawLongBits(lead) >>> 63);
            } else if (beatsExactly(waiting[child + 1], waiting[child])) {
                child++;
            }
            if (beats(action, index, waiting[child], indices[child])) {
                break;
            }
            waiting[slot] = waiting[child];
            indices[slot] = indices[child];
            slot = child;
        }
        waiting[slot] = action;
        indices[slot] = index;
    }

    private boolean beats(int action, double index, int rival, double rivalIndex) {
        return Math.abs(index - rivalIndex) > Intervals.indexError(index)
                ? index > rivalIndex
                : beatsExactly(action, rival);
    }

    private boolean beatsExactly(int action, int rival) {
        int order = intervals.compareIndices(
                tallies.payoff(action, type), tallies.plays(action), tallies.payoff(rival, type), tallies.plays(rival));
        return order > 0 || (order == 0 && action < rival);
    }
}
