package dev.rentbench.audit.choice;

import dev.rentbench.experiments.results.Estimate;

/**
 * The figures on which one learner is compared with others. All are in micros a period, and each has a margin, which is
 * 0 for an exact figure.
 *
 * @param honest the learner's utility in the user's own market
 * @param attacked the least utility that the search found a seller to leave it, which is an upper limit
 * @param proved the utility that the proved floor on the rent amounts to, or 0 without a proof
 * @param regret the learner's worst regret on a fixed menu
 * @param learns whether that regret is known not to be near-linear
 */
public record Merits(
        String learner, Estimate honest, Estimate attacked, double proved, Estimate regret, boolean learns) {
    /** One respect in which learners are compared. */
    public enum Criterion {
        MARKET,
        ATTACK,
        REGRET
    }

    /**
     * Returns the utility under attack that a recommendation counts on. The true figure may be anywhere below the
     * searched one, so what the search found above the proved amount counts for half.
     */
    public Estimate counted() {
        return attacked.mean() <= proved
                ? attacked
                : new Estimate((attacked.mean() + proved) / 2, attacked.margin() / 2);
    }

    /** Returns how much better this learner is than the other in one respect. It is negative if this one is worse. */
    public Estimate leadOver(Merits other, Criterion criterion) {
        return switch (criterion) {
            case MARKET -> honest.plus(-1, other.honest);
            case ATTACK -> counted().plus(-1, other.counted());
            case REGRET -> other.regret.plus(-1, regret);
        };
    }
}
