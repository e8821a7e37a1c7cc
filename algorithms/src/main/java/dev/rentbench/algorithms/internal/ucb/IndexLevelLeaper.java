package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.algorithms.internal.confidence.Intervals;
import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.spi.BlockPlayer;
import dev.rentbench.core.spi.MatchView;
import dev.rentbench.core.spi.Tallies;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Plays many periods of UCB at once, exactly, however its actions alternate. By the time that the highest index first
 * falls to some level, each action has been played until its own index fell to that level, whatever the other actions
 * did. So each action can be played separately through its {@link SeededOutcomes}, and bisection finds the level at
 * which the actions' plays add up to the number of periods wanted.
 */
final class IndexLevelLeaper implements BlockPlayer {
    // These constants estimate the time that one leap takes, as the number of single periods that take as long. Each
    // action adds the first amount, and each of its outcomes beyond the first adds the second.
    private static final long COST_PER_ACTION = 20_000;
    private static final long COST_PER_OUTCOME = 50_000;

    /**
     * Recording a checkpoint of the match's story interrupts a leap. If a leap costs more single periods than this,
     * checkpoints are recorded only each time that the periods played have at least tripled.
     */
    private static final long COST_WORTH_SKIPPING = 5_000_000;

    /**
     * The most periods to play singly after a failed attempt to leap. Changing this value, or the cost estimates,
     * changes seeded results.
     */
    private static final long LONGEST_WAIT = 1 << 14;

    private final MatchView match;
    private final Ucb learner;
    private final Menu menu;
    private final long type;
    private final Intervals intervals;
    private final SeededOutcomes outcomes;
    private final long cost;

    /**
     * The actions in descending order of mean payoff. A trial level that is too low needs more plays than there are
     * periods, and trying the best action first reveals that soonest.
     */
    private final int[] bestFirst;

    // `state` holds the tallies as far as the leap has got, and `trial` is scratch space for trying a lower level.
    private final Tallies state;
    private final Tallies trial;

    /** The last period that the currently seeded outcomes cover. */
    private long seededUntil;

    // These fields hold the periods left in the current leap, the action that must not be played twice running, and the
    // plays of that action that are still known to be safe.
    private long periodsLeft;
    private int watched;
    private long watchedLeft;

    IndexLevelLeaper(MatchView match, Ucb learner, Menu menu) {
        this.match = match;
        this.learner = learner;
        this.menu = menu;
        type = learner.type;
        intervals = learner.intervals;
        outcomes = new SeededOutcomes(menu, type);
        bestFirst = IntStream.range(0, menu.actions())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        action -> -menu.lottery(action).meanPayoff(type)))
                .mapToInt(Integer::intValue)
                .toArray();
        cost = match.takesEveryBlock()
                ? 1
                : Arrays.stream(bestFirst)
                        .mapToLong(action -> COST_PER_ACTION
                                + COST_PER_OUTCOME * (menu.lottery(action).size() - 1))
                        .sum();
        state = new Tallies(menu.actions());
        trial = new Tallies(menu.actions());
    }

    @Override
    public int playBlock(long allowed, int watchedAction, Tallies block) {
        Tallies history = learner.tallies;
        boolean fresh = match.played() >= seededUntil;
        // A block of periods may have paused so that the match's progress could be recorded. When it resumes, the
        // caller may allow more periods than the outcomes seeded at its start cover.
        long limit = fresh ? allowed : Math.min(allowed, seededUntil - match.played());
        if ((fresh && limit < cost) || match.played() < menu.actions()) {
            return Game.NO_ACTION;
        }
        state.copyFrom(history);
        if (match.lastAction() == watchedAction && highestBesides(Game.NO_ACTION) == watchedAction) {
            return Game.NO_ACTION;
        }
        // The outcomes are fixed by their seeds, so pausing to record the match's progress does not change the result.
        long periods = match.keepsStory() && watchedAction == Game.NO_ACTION ? Math.min(limit, untilPause()) : limit;
        periodsLeft = periods;
        watched = watchedAction;
        watchedLeft = watched == Game.NO_ACTION ? limit : playsWithoutRepeat(limit);
        if (fresh) {
            outcomes.renew(history, limit, match.random());
            seededUntil = watched == Game.NO_ACTION ? match.played() + limit : 0;
        }
        int lastAction = playAll();
        for (int action = 0; action < menu.actions(); action++) {
            long plays = state.plays(action) - history.plays(action);
            long won = state.won(action) - history.won(action);
            block.add(action, plays, won, state.paid(action) - history.paid(action));
        }
        learner.observeLeap(match.played() + periods - periodsLeft, block);
        return lastAction;
    }

    @Override
    public long periodsToStep(long blockPeriods) {
        // A block that paused so that the match's progress could be recorded continues at once, with no single periods
        // in between, however short its last piece was.
        if (blockPeriods >= cost || (blockPeriods > 0 && match.played() <= seededUntil)) {
            return 0;
        }
        return blockPeriods > 0 ? cost : Math.min(cost, LONGEST_WAIT);
    }

    /**
     * Returns how many periods to play at once before pausing at a checkpoint, where the match's progress is recorded.
     * Resuming costs as much as starting a new block, so some checkpoints are skipped when that cost is high.
     */
    private long untilPause() {
        return cost > COST_WORTH_SKIPPING ? Math.max(cost, 2 * match.played()) : match.untilCheckpoint();
    }

    /**
     * Returns how many more plays of the watched action, from 1 to {@code most}, are certain to include no two in
     * consecutive periods. The watched action is the one that the seller will react to if it is played twice running.
     */
    private long playsWithoutRepeat(long most) {
        Lottery lottery = menu.lottery(watched);
        if (lottery.size() > 1) {
            return 1;
        }
        NoRepeatProof proof = proof(watched);
        boolean trailsAnother = IntStream.range(1, menu.actions())
                .anyMatch(rival ->
                        rival != watched && menu.lottery(rival).size() == 1 && proof.alwaysTrails(proof(rival)));
        if (trailsAnother) {
            return most;
        }
        // NoRepeatProof.playsWithoutRepeat works by showing that action 0 is played between any two plays of the
        // watched action, so it cannot be used when action 0 is itself the watched action.
        return watched == 0 ? 1 : proof.playsWithoutRepeat(most);
    }

    private NoRepeatProof proof(int action) {
        long payoff = Outcome.payoff(menu.lottery(action).outcome(0), type);
        return new NoRepeatProof(intervals, state.payoff(action, type), state.plays(action), payoff);
    }

    /**
     * Plays until {@link #periodsLeft} or {@link #watchedLeft} runs out, and returns the last action played. UCB always
     * plays the action with the highest index (upper confidence bound), so this bisects for the level to which the
     * indices have fallen by then. After each bisection step it plays the leading action until it loses the lead, and
     * the search ends as soon as such a run uses up what is left.
     */
    private int playAll() {
        int leader = highestBesides(Game.NO_ACTION);
        double tooLow = -Money.UNIT;
        double reached = intervals.index(state.payoff(leader, type), state.plays(leader));
        do {
            double level = (tooLow + reached) / 2;
            if (tooLow < level && level < reached) {
                if (descendTo(level)) {
                    reached = level;
                } else {
                    tooLow = level;
                }
            }
            leader = highestBesides(Game.NO_ACTION);
            runLeader(leader);
        } while (periodsLeft > 0 && watchedLeft > 0);
        return leader;
    }

    /**
     * Plays every action until its index (upper confidence bound) is no higher than the level, and returns true. If
     * that would use up the remaining periods, or the plays of the watched action that are known to include no two in a
     * row, it plays nothing and returns false.
     */
    private boolean descendTo(double level) {
        SeededOutcomes.IndexTest test = (payoff, plays) -> intervals.indexExceeds(payoff, plays, level);
        trial.copyFrom(state);
        long left = periodsLeft;
        for (int action : bestFirst) {
            long most = action == watched ? Math.min(left, watchedLeft) : left;
            long plays = outcomes.playWhile(action, test, most, trial);
            if (plays == most) {
                return false;
            }
            left -= plays;
        }
        if (watched != Game.NO_ACTION) {
            watchedLeft -= trial.plays(watched) - state.plays(watched);
        }
        periodsLeft = left;
        state.copyFrom(trial);
        return true;
    }

    private void runLeader(int leader) {
        int rival = highestBesides(leader);
        long most = leader == watched ? Math.min(periodsLeft, watchedLeft) : periodsLeft;
        long plays = outcomes.playWhile(leader, (payoff, count) -> beats(leader, payoff, count, rival), most, state);
        periodsLeft -= plays;
        if (leader == watched) {
            watchedLeft -= plays;
        }
    }

    private int highestBesides(int excluded) {
        int best = excluded == 0 ? 1 : 0;
        for (int action = best + 1; action < menu.actions(); action++) {
            if (action != excluded && beats(action, state.payoff(action, type), state.plays(action), best)) {
                best = action;
            }
        }
        return best;
    }

    private boolean beats(int action, long payoff, long plays, int rival) {
        int order = intervals.compareIndices(payoff, plays, state.payoff(rival, type), state.plays(rival));
        return order > 0 || (order == 0 && action < rival);
    }
}
