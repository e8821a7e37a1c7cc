package dev.rentbench.core.internal.play;

import dev.rentbench.core.Game;
import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.spi.SteadyPrincipal;
import dev.rentbench.core.spi.lanes.LaneGroup;
import dev.rentbench.core.spi.lanes.LaneLearner;
import dev.rentbench.core.spi.lanes.VectorSupport;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Plays several replications of a match side by side, each in one lane of a SIMD vector. While every lane's principal
 * promises to keep a menu that the {@link LaneGroup} can draw from, the group plays many periods without calling the
 * principals. Otherwise each lane's principal is called in every period.
 */
public final class LaneDriver {
    /** If the menus hold for fewer periods than this, copying them into vectors costs more time than it saves. */
    private static final int LEAST_STRETCH = 16;

    /**
     * When the principals must be called in every period, this many periods are played before checking again whether
     * their menus have become steady.
     */
    private static final int SCALAR_CHUNK = 256;

    private final MatchState[] matches;
    private final Mechanism[] mechanisms;
    private final LaneGroup learners;
    private final long[] plays;

    /**
     * Takes the matches to play side by side, one in each lane of a SIMD vector. They must not have started, and must
     * all have the same game, value of a win and {@link LaneLearner} algorithm. Their number must be a multiple of
     * {@link VectorSupport#width}.
     *
     * @param streams for each match, the state of the learner's random generator and then that of the outcomes'
     *     generator
     */
    public LaneDriver(List<MatchState> matches, List<long[]> streams) {
        this.matches = matches.toArray(MatchState[]::new);
        mechanisms = new Mechanism[matches.size()];
        learners = ((LaneLearner) matches.get(0).learner())
                .sideBySide(matches.stream().map(MatchState::learner).toList(), streams);
        plays = new long[matches.get(0).game().actions()];
    }

    /**
     * Plays every match to the horizon. From time to time it passes the number of periods that each match has played to
     * {@code progress}.
     */
    public void play(LongConsumer progress) {
        MatchState first = matches[0];
        while (first.remaining() > 0) {
            int most = (int) Math.min(first.untilCheckpoint(), PeriodLoop.CHUNK);
            long steady = steadyPeriods(first.played() + 1);
            if (steady >= LEAST_STRETCH) {
                playSteady((int) Math.min(most, steady));
            } else {
                playWithPrincipals(Math.min(most, SCALAR_CHUNK));
            }
            progress.accept(first.played());
        }
    }

    /**
     * Gives each lane (one of the matches played side by side) its seller's current menu of terms, and returns for how
     * many periods from this one no menu can change, whatever the learners play. Returns 0 if some seller cannot
     * promise that, or if the vector code cannot draw outcomes from some menu.
     */
    private long steadyPeriods(long period) {
        long until = Long.MAX_VALUE;
        for (int lane = 0; lane < matches.length; lane++) {
            if (!(matches[lane].principal() instanceof SteadyPrincipal principal)) {
                return 0;
            }
            Menu menu = principal.mechanism(period);
            offer(lane, menu, period);
            if (principal.watchedAction(period) != Game.NO_ACTION || !learners.offer(lane, menu)) {
                return 0;
            }
            until = Math.min(until, matches[lane].steadyUntil(principal, period));
        }
        return until - period + 1;
    }

    private void playSteady(int periods) {
        learners.playOffered(periods);
        for (int lane = 0; lane < matches.length; lane++) {
            MatchState match = matches[lane];
            for (int action = 0; action < plays.length; action++) {
                plays[action] = learners.plays(lane, action);
                match.ledger().record(action, plays[action], 0, 0);
            }
            match.ledger().addTotals(learners.won(lane), learners.paid(lane));
            match.advance(periods, learners.action(lane));
            ((SteadyPrincipal) match.principal()).observeBlock(match.played(), plays, match.lastAction());
        }
    }

    private void playWithPrincipals(int periods) {
        long played = matches[0].played();
        for (long period = played + 1; period <= played + periods; period++) {
            learners.choose();
            resolveEach(period);
            learners.endPeriod();
        }
        for (int lane = 0; lane < matches.length; lane++) {
            matches[lane].advance(periods, learners.action(lane));
        }
    }

    private void resolveEach(long period) {
        for (int lane = 0; lane < matches.length; lane++) {
            MatchState match = matches[lane];
            Mechanism mechanism = match.principal().mechanism(period);
            offer(lane, mechanism, period);
            int action = learners.action(lane);
            int outcome = mechanism.outcome(action, period, learners.outcomeBits(lane));
            match.ledger().record(action, 1, Outcome.won(outcome), Outcome.paid(outcome));
            learners.observe(lane, outcome);
            match.principal().observe(period, action);
        }
    }

    private void offer(int lane, Mechanism mechanism, long period) {
        if (mechanism != mechanisms[lane] || period == 1) {
            matches[lane].offer(mechanism, period);
            mechanisms[lane] = mechanism;
        }
    }
}
