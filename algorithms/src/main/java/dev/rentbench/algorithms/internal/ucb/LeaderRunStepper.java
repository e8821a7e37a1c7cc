package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Coin;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.Tallies;

/**
 * Speeds up period-by-period play of UCB, by playing each run of its leading action in one tight loop. The loop keeps
 * the learner's slack in a local variable, and calls the learner only when the run may have ended. Every period's
 * outcome is still drawn in order, so the result is identical to that of ordinary stepping.
 */
final class LeaderRunStepper implements BlockPlayer {
    /** The most periods in one block. Progress is reported between blocks, so they must not be too long. */
    private static final int MOST_PERIODS = 1 << 16;

    /** How many periods' random bits are drawn at once. The buffer is small enough to stay in the L1 cache. */
    private static final int BUFFERED = 1024;

    /**
     * The separate loop that only counts outcomes is used when at least this many plays are sure not to end the run.
     * For fewer plays, updating the slack after each one is quicker.
     */
    private static final int LEAST_COUNTED = 16;

    private final MatchView match;
    private final Ucb learner;
    private final Menu menu;
    private final long type;
    private final long[] bits = new long[BUFFERED];

    // An action with at most two outcomes is drawn as a biased coin. These arrays give each action's coin threshold and
    // its outcomes on heads and on tails. The threshold is -1 for an action with more outcomes.
    private final long[] thresholds;
    private final int[] onHeads;
    private final int[] onTails;

    private long won;
    private long paid;

    LeaderRunStepper(MatchView match, Ucb learner, Menu menu) {
        this.match = match;
        this.learner = learner;
        this.menu = menu;
        type = learner.type;
        thresholds = new long[menu.actions()];
        onHeads = new int[menu.actions()];
        onTails = new int[menu.actions()];
        for (int action = 0; action < menu.actions(); action++) {
            Lottery lottery = menu.lottery(action);
            thresholds[action] = lottery.size() > 2 ? -1 : Coin.threshold(lottery.probability(0));
            onHeads[action] = lottery.outcome(0);
            onTails[action] = lottery.outcome(lottery.size() - 1);
        }
    }

    @Override
    public int playBlock(long limit, int watchedAction, Tallies block) {
        int lastAction = Game.NO_ACTION;
        if (watchedAction == Game.NO_ACTION) {
            long periods = Math.min(Math.min(limit, match.untilCheckpoint()), MOST_PERIODS);
            for (long done = 0; done < periods; done += BUFFERED) {
                lastAction = playBuffer(match.played() + done, (int) Math.min(BUFFERED, periods - done), block);
            }
        }
        return lastAction;
    }

    @Override
    public long periodsToStep(long blockPeriods) {
        return blockPeriods > 0 ? 0 : BUFFERED;
    }

    private int playBuffer(long played, int periods, Tallies block) {
        match.fillWithRandomBits(bits, periods);
        int action = Game.NO_ACTION;
        for (int at = 0; at < periods; ) {
            action = learner.act(played + at + 1);
            int end = (int) Math.min(periods, Math.max(at, learner.slackUntil() - played) + 1);
            int plays = (thresholds[action] < 0 ? runLookUps(action, at, end) : runCoin(action, at, end)) - at;
            at += plays;
            block.add(action, plays, won, paid);
            learner.observeRun(played + at, plays, won, paid);
        }
        return action;
    }

    /**
     * Plays an action of at most two outcomes, from position {@code start} in the buffer of random bits, until position
     * {@code end} is reached or the slack is negative. The slack is a lower bound on the action's lead, so the learner
     * is sure to repeat the action until then. Returns the position after the last play, and leaves the run's totals in
     * {@link #won} and {@link #paid}.
     */
    private int runCoin(int action, int start, int end) {
        long[] bits = this.bits;
        long threshold = thresholds[action];
        long tailsGain = Outcome.payoff(onTails[action], type) + learner.slope();
        long headsBonus = Outcome.payoff(onHeads[action], type) - Outcome.payoff(onTails[action], type);
        long slack = learner.slack();
        long heads = 0;
        int at = start;
        long worstFall = Math.max(1, -tailsGain - Math.min(0, headsBonus));
        if (slack >= LEAST_COUNTED * worstFall) {
            // Even with the worst outcomes these plays cannot cost the action its lead, so the slack is not tested
            // after each. Their heads are only counted, in a loop that the JIT compiler vectorises.
            at += (int) Math.min(end - start - 1, slack / worstFall);
            heads = Coin.countHeads(bits, start, at, threshold);
            slack += (at - start) * tailsGain + heads * headsBonus;
        }
        do {
            long toss = Coin.heads(bits[at++], threshold);
            heads -= toss;
            slack += tailsGain + (headsBonus & toss);
        } while (slack >= 0 && at < end);
        long tails = at - start - heads;
        won = heads * Outcome.won(onHeads[action]) + tails * Outcome.won(onTails[action]);
        paid = heads * Outcome.paid(onHeads[action]) + tails * Outcome.paid(onTails[action]);
        return at;
    }

    /** Does what {@link #runCoin} does for an action with more than two outcomes, by looking each outcome up. */
    private int runLookUps(int action, int start, int end) {
        long slope = learner.slope();
        long slack = learner.slack();
        long wins = 0;
        long payments = 0;
        int at = start;
        do {
            int outcome = menu.outcome(action, 1, bits[at++]);
            wins += Outcome.won(outcome);
            payments += Outcome.paid(outcome);
            slack += Outcome.payoff(outcome, type) + slope;
        } while (slack >= 0 && at < end);
        won = wins;
        paid = payments;
        return at;
    }
}
