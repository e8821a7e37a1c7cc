package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.random.Coin;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.Tallies;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steps UCB a run of its leader at a time. It draws every period's outcome, in order, so the match is the
 * same to the byte; it only keeps the learner's slack in a register until that is used up.
 */
final class LeaderRuns implements BlockPlayer {
    /** Between two reports of progress. */
    private static final int MOST_PERIODS = 1 << 16;

    /** Small enough for the bits to stay in the first-level cache. */
    private static final int BUFFERED = 1024;

    /** Fewer plays than this are quicker to follow than to count apart. */
    private static final int LEAST_COUNTED = 16;

    private final MatchView match;
    private final Ucb learner;
    private final Menu menu;
    private final long type;
    private final long[] bits = new long[BUFFERED];

    // For each action of at most two outcomes, its coin and the outcomes of heads and tails; -1 for other actions.
    private final long[] thresholds;
    private final int[] onHeads;
    private final int[] onTails;

    private long won;
    private long paid;

    LeaderRuns(MatchView match, Ucb learner, Menu menu) {
        this.match = match;
        this.learner = learner;
        this.menu = menu;
        type = learner.type();
        List<Lottery> lotteries =
                IntStream.range(0, menu.actions()).mapToObj(menu::lottery).toList();
        thresholds = lotteries.stream()
                .mapToLong(lottery -> lottery.size() > 2 ? -1 : Coin.threshold(lottery.probability(0)))
                .toArray();
        onHeads = lotteries.stream().mapToInt(lottery -> lottery.outcome(0)).toArray();
        onTails = lotteries.stream()
                .mapToInt(lottery -> lottery.outcome(lottery.size() - 1))
                .toArray();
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

    /** Returns the position after the run, whose totals are left in {@link #won} and {@link #paid}. */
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
            // These cannot use up the slack, so they are only counted, in a loop that the JIT vectorises.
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
