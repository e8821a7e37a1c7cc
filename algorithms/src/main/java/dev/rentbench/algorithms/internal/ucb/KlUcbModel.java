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
 * KL-UCB in blocks, each a run of the leader's plays. It cannot leap exactly as UCB does, because its indices rise with
 * the period, and so each action's plays depend on when the others had theirs.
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
     * If the leader ran further, the watched action would catch up with two plays running that it should never make.
     */
    private double periodsUntilTwoPlaysBehind(int watched, int leader, double period) {
        double budget = PortableMath.log(period);
        double leaderIndex = learner.index(leader, budget);
        double watchedIndex = learner.index(watched, budget);
        double watchedBonus = watchedIndex - learner.mean(watched);
        // A bonus goes with √(budget / plays).
        double leaderFall =
                (Math.abs(1 - losses.mean(leader) - learner.mean(leader)) + (leaderIndex - learner.mean(leader)) / 2)
                        / (double) tallies.plays(leader);
        double watchedRise = watchedBonus / (2 * period * budget);
        double halfAPlay = watchedBonus / (4 * (double) tallies.plays(watched));
        return (leaderIndex - watchedIndex + halfAPlay) / (leaderFall + watchedRise);
    }
}
