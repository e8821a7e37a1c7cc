package dev.rentbench.algorithms.internal.ucb;

import dev.rentbench.algorithms.internal.LeaderImpacts;
import dev.rentbench.algorithms.internal.Losses;
import dev.rentbench.core.Game;
import dev.rentbench.core.random.PortableMath;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.Tallies;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * The tau-leap model of {@link KlUcb}, in which each block is a run of plays of the leading action. KL-UCB cannot leap
 * exactly as UCB does. Its indices rise with the period number, so each action's plays depend on when the other actions
 * were played.
 */
final class KlUcbModel implements TauModel {
    private final KlUcb learner;
    private final Tallies tallies;
    private final Losses losses;
    private final LeaderImpacts impacts;

    KlUcbModel(KlUcb learner, Tallies tallies, Envelope envelope) {
        this.learner = learner;
        this.tallies = tallies;
        losses = new Losses(envelope, tallies.actions());
        impacts = new LeaderImpacts(tallies);
    }

    @Override
    public void forecast(long played, Outlook outlook) {
        int leader = learner.act(played + 1);
        for (int action = 0; action < tallies.actions(); action++) {
            outlook.setChance(action, action == leader ? 1 : 0, impacts.of(action, outlook.tolerance()));
        }
        if (outlook.watchedAction() != Game.NO_ACTION && outlook.isInBulk(leader)) {
            outlook.limitTo(periodsUntilTwoPlaysBehind(outlook.watchedAction(), leader, (double) (played + 1)));
        }
    }

    @Override
    public void update(long lastPeriod, DrawnBlock block) {
        impacts.add(block);
        learner.forgetBound();
    }

    /**
     * Estimates for how many periods the leader may be played in one block, when the seller is waiting for the watched
     * action to be played twice running. The learner plays the action with the highest index (upper confidence bound).
     * After a longer block, the watched action's index would be so far above the leader's that it would be played twice
     * running, which a learner simulated period by period would not have done.
     */
    private double periodsUntilTwoPlaysBehind(int watched, int leader, double period) {
        double logPeriod = PortableMath.log(period);
        double leaderIndex = learner.index(leader, logPeriod);
        double watchedIndex = learner.index(watched, logPeriod);
        double watchedBonus = watchedIndex - learner.mean(watched);
        // A bonus, which is an index minus its mean, is about proportional to √(ln t / plays). The rates of change
        // below follow from that.
        double leaderFall =
                (Math.abs(1 - losses.mean(leader) - learner.mean(leader)) + (leaderIndex - learner.mean(leader)) / 2)
                        / (double) tallies.plays(leader);
        double watchedRise = watchedBonus / (2 * period * logPeriod);
        double halfAPlay = watchedBonus / (4 * (double) tallies.plays(watched));
        return (leaderIndex - watchedIndex + halfAPlay) / (leaderFall + watchedRise);
    }
}
