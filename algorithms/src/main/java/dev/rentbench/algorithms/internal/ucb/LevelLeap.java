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
 * Leaps for UCB, however its actions interleave. By the time the highest index first falls to some level, each action
 * has been played until its own index fell to that level, whatever the others did. So each action can be played alone
 * through its {@link SeededOutcomes}, and bisection finds the level at which the periods run out.
 */
final class LevelLeap implements BlockPlayer {
    // What a leap costs, in stepped periods: for each action, and for each further outcome that one can have.
    private static final long COST_PER_ACTION = 20_000;
    private static final long COST_PER_OUTCOME = 50_000;

    /** Above this cost, a story gets a checkpoint only each time the match has tripled in length. */
    private static final long COST_WORTH_SKIPPING = 5_000_000;

    /** The most periods to step after an attempt that found no leap. Seeded results depend on it, as on the costs. */
    private static final long LONGEST_WAIT = 1 << 14;

    private final MatchView match;
    private final Ucb learner;
    private final Menu menu;
    private final long type;
    private final Intervals intervals;
    private final SeededOutcomes outcomes;
    private final long cost;

    /** A level that is too low shows soonest on the best action. */
    private final int[] bestFirst;

    private final Tallies state;
    private final Tallies trial;

    /** The last period that the current outcomes were seeded for. */
    private long seededUntil;

    private long periodsLeft;
    private int watched;
    private long watchedLeft;

    LevelLeap(MatchView match, Ucb learner, Menu menu) {
        this.match = match;
        this.learner = learner;
        this.menu = menu;
        type = learner.type();
        intervals = learner.intervals();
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
        Tallies history = learner.tallies();
        boolean fresh = match.played() >= seededUntil;
        // After a pause the principal may promise more periods than were seeded.
        long limit = fresh ? allowed : Math.min(allowed, seededUntil - match.played());
        if ((fresh && limit < cost) || match.played() < menu.actions()) {
            return Game.NO_ACTION;
        }
        state.copyFrom(history);
        if (match.lastAction() == watchedAction && highestBesides(Game.NO_ACTION) == watchedAction) {
            return Game.NO_ACTION;
        }
        // The outcomes are fixed by their seeds, so pausing at a checkpoint changes nothing.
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
            block.add(
                    action,
                    state.plays(action) - history.plays(action),
                    state.won(action) - history.won(action),
                    state.paid(action) - history.paid(action));
        }
        learner.observeLeap(match.played() + periods - periodsLeft, block);
        return lastAction;
    }

    @Override
    public long periodsToStep(long blockPeriods) {
        // The pieces of a paused leap count as one.
        if (blockPeriods >= cost || (blockPeriods > 0 && match.played() <= seededUntil)) {
            return 0;
        }
        return blockPeriods > 0 ? cost : Math.min(cost, LONGEST_WAIT);
    }

    /** Each pause costs a whole leap, so where leaps are dear it skips some checkpoints. */
    private long untilPause() {
        return cost > COST_WORTH_SKIPPING ? Math.max(cost, 2 * match.played()) : match.untilCheckpoint();
    }

    /** How many more plays of the watched action are sure to have another action between each two. */
    private long playsWithoutRepeat(long most) {
        Lottery lottery = menu.lottery(watched);
        if (lottery.size() > 1) {
            return 1;
        }
        RepeatProof proof = proof(watched);
        boolean trailsAnother = IntStream.range(1, menu.actions())
                .anyMatch(rival ->
                        rival != watched && menu.lottery(rival).size() == 1 && proof.alwaysTrails(proof(rival)));
        if (trailsAnother) {
            return most;
        }
        // The other proof puts action 0 between the plays.
        return watched == 0 ? 1 : proof.playsWithoutRepeat(most);
    }

    private RepeatProof proof(int action) {
        return new RepeatProof(
                intervals,
                state.payoff(action, type),
                state.plays(action),
                Outcome.payoff(menu.lottery(action).outcome(0), type));
    }

    /** Alternates bisection with the leader's own run, which ends the search once one run outlasts the periods. */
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

    /** Plays until no index is above the level, unless that would use up the periods or the watched plays. */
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
