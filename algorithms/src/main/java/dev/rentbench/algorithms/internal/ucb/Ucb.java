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
 * The UCB learner. After playing every action once, it always plays the leader, the action with the highest index. An
 * action's index is its mean payoff plus its confidence radius, and a tie goes to the lowest-numbered action.
 *
 * <p>Only the played action's index changes, so the other actions are kept in a heap. To avoid computing an index in
 * every period, the learner tracks the slack: a lower bound on the leader's lead times its number of plays. Each play
 * adds its payoff and a constant slope to the slack, and indices are compared again only when the slack turns negative
 * or the slope expires.
 */
public final class Ucb implements LeapingLearner, HasTextbookTwin, SaveableLearner {
    public static final Definition<LearnerFactory> DEFINITION = Definition.of(
            "ucb",
            "Upper confidence bounds: plays the highest mean plus radius.",
            new TunedAndTextbook(Ucb::new, TextbookUcb::new));

    // The slope of the slack is valid for the next n >> REACH_SHIFT = n/64 plays of a leader that has had n. Over those
    // plays, n times the radius grows by more than GROWTH times the current radius with each play.
    private static final int REACH_SHIFT = 6;
    private static final double GROWTH = 0.496;

    private final Agent agent;
    private final int actions;
    final long type;
    final Intervals intervals;
    final Tallies tallies;
    private final double[] radii;

    // These arrays are a binary max-heap of every action except the leader, and the indices of those actions. The last
    // slot holds a sentinel index, so that every node with a child can compare two children.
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
        return new IndexLevelLeaper(match, this, menu);
    }

    @Override
    public Optional<BlockPlayer> stepper(Menu menu, MatchView match) {
        return Optional.of(new LeaderRunStepper(match, this, menu));
    }

    /**
     * Observes a run of consecutive plays of the leading action at once. Before the run's last play, {@link #slack}
     * must not have turned negative, nor {@link #slackUntil} have passed, because another action might then have taken
     * the lead.
     */
    void observeRun(long lastPeriod, long plays, long won, long paid) {
        tallies.add(leader, plays, won, paid);
        slack += type * won - paid + slope * plays;
        if (slack < 0 || lastPeriod > slackUntil) {
            review(lastPeriod);
        }
    }

    /** Observes all the plays up to {@code lastPeriod} at once. They must be the plays that UCB itself would make. */
    void observeLeap(long lastPeriod, Tallies block) {
        tallies.addAll(block);
        rankAll(lastPeriod);
    }

    /**
     * Returns the slack, in micros: a lower bound on how far the leading action's index (upper confidence bound) is
     * above all the others, times its number of plays. Each further play adds its payoff and {@link #slope} to the
     * slack, and the leader cannot change while the sum is 0 or more, up to period {@link #slackUntil}.
     */
    long slack() {
        return slack;
    }

    long slope() {
        return slope;
    }

    /**
     * Returns the last period for which {@link #slack} can be updated by adding each play's payoff and {@link #slope}.
     * After it, the actions must be compared again to find the leader.
     */
    long slackUntil() {
        return slackUntil;
    }

    @Override
    public Learner textbookTwin() {
        TextbookUcb twin = new TextbookUcb(agent);
        twin.samples.copyFrom(tallies);
        return twin;
    }

    @Override
    public String stateName() {
        return "ucb";
    }

    /** Saves only each action's plays, wins and payments, because the rest of the state can be computed from them. */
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
                siftDown(0, leader, index);
                leader = rival;
                index = rivalIndex;
            }
            measureSlack(period, index);
        }
    }

    private void measureSlack(long period, double index) {
        long plays = tallies.plays(leader);
        // The slack (the leader's lead times its plays) and the slope (its change per play, apart from the payoff) must
        // be lower bounds. A cast rounds negative numbers up, so each is reduced afterwards.
        double level = waitingIndices[0] + Intervals.indexError(index);
        slack = (long) ((index - level) * (double) plays) - 2;
        slope = (long) (GROWTH * radii[leader] - level) - 1;
        slackUntil = period + (plays >> REACH_SHIFT);
    }

    /**
     * Updates the action's stored confidence radius, and returns its mean payoff plus that radius. The result equals
     * {@link Intervals#index} up to rounding.
     */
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
            siftDown(slot, action, refresh(action));
        }
        measureSlack(period, highest);
    }

    private void siftDown(int from, int action, double index) {
        int[] waiting = this.waiting;
        double[] indices = waitingIndices;
        int slot = from;
        for (int child = 2 * slot + 1; child < actions - 1; child = 2 * slot + 1) {
            double lead = indices[child] - indices[child + 1];
            if (Math.abs(lead) > Intervals.indexError(indices[child])) {
                // The CPU cannot predict which child is higher, so the sign bit selects the child without a branch.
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
