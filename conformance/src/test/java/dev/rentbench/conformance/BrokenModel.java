package dev.rentbench.conformance;

import dev.rentbench.core.Learner;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.tau.DrawnBlock;
import dev.rentbench.core.spi.tau.Outlook;
import dev.rentbench.core.spi.tau.TauLeapingLearner;
import dev.rentbench.core.spi.tau.TauModel;

/**
 * Wraps a learner's tau-leap model and multiplies the impacts and trends that it reports to the engine. Tests use the
 * wrong figures to show that the accuracy checks can fail.
 */
final class BrokenModel implements TauLeapingLearner, TauModel, Outlook {
    private final TauLeapingLearner learner;
    private final double impactFactor;
    private final double trendFactor;
    private TauModel model;
    private Outlook outlook;

    private BrokenModel(Learner learner, double impactFactor, double trendFactor) {
        this.learner = (TauLeapingLearner) learner;
        this.impactFactor = impactFactor;
        this.trendFactor = trendFactor;
    }

    static Match in(Match match, double impactFactor, double trendFactor) {
        return new Match(
                agent -> new BrokenModel(match.learner().create(agent), impactFactor, trendFactor),
                match.type(),
                match.principal(),
                match.briefing());
    }

    @Override
    public void setChance(int action, double probability, double impact) {
        outlook.setChance(action, probability, impact * impactFactor);
    }

    @Override
    public void setTrend(int action, double perPeriod) {
        outlook.setTrend(action, perPeriod * trendFactor);
    }

    @Override
    public TauModel tauModel(Envelope envelope) {
        model = learner.tauModel(envelope);
        return this;
    }

    @Override
    public void forecast(long played, Outlook engines) {
        outlook = engines;
        model.forecast(played, this);
    }

    @Override
    public int act(long period) {
        return learner.act(period);
    }

    @Override
    public void observe(long period, int action, int won, long paid) {
        learner.observe(period, action, won, paid);
    }

    @Override
    public void update(long lastPeriod, DrawnBlock block) {
        model.update(lastPeriod, block);
    }

    @Override
    public void takeOver() {
        model.takeOver();
    }

    @Override
    public void handBack() {
        model.handBack();
    }

    @Override
    public double tolerance() {
        return outlook.tolerance();
    }

    @Override
    public int watchedAction() {
        return outlook.watchedAction();
    }

    @Override
    public boolean isInBulk(int action) {
        return outlook.isInBulk(action);
    }

    @Override
    public boolean isHeld(int action) {
        return outlook.isHeld(action);
    }

    @Override
    public double commonShare() {
        return outlook.commonShare();
    }

    @Override
    public void limitTo(double periods) {
        outlook.limitTo(periods);
    }
}
