package dev.rentbench.core.spi.tau;

import dev.rentbench.core.random.PortableMath;

/**
 * Tells the tau-leap engine a learner's action probabilities, and updates the learner after each block of periods. The
 * engine calls {@link #forecast} and {@link #update} up to millions of times in a match, so neither should allocate
 * memory. Use {@link PortableMath} for exponentials and logarithms, so that a seed gives the same result on every
 * machine.
 *
 * @since release 2
 */
public interface TauModel {
    /**
     * Describes how the learner will play in the coming periods. It must call {@link Outlook#setChance} for every
     * action, with probabilities that sum to 1. After that it may set trends and limit the length of the block.
     *
     * @param played the number of periods played so far
     */
    void forecast(long played, Outlook outlook);

    /**
     * Updates the learner with the plays and outcomes of a block that ends with period {@code lastPeriod}. The engine
     * calls this instead of the learner's {@code act} and {@code observe} for those periods.
     */
    void update(long lastPeriod, DrawnBlock block);

    /**
     * Called before the engine draws a series of blocks of periods through this model. A model that keeps the learner's
     * state in a form of its own should load it here, because the learner may have played single periods since the last
     * series.
     */
    default void takeOver() {}

    /**
     * Called after the engine has drawn a series of one or more blocks of periods through this model. A model that
     * keeps the learner's state in a form of its own must write it back here, because the engine may call the learner's
     * {@code act} next.
     */
    default void handBack() {}

    /**
     * Returns roughly how many periods it takes for this action's probability to become independent of its current
     * value, if that probability is hovering near a lower limit that the learner enforces and will stay there under
     * this menu. Otherwise returns infinity, which is the default.
     *
     * <p>Such an action may be played so often that following each of its plays would be too slow. The engine then
     * measures the action's mean probability in short bursts, and between the bursts it {@linkplain Outlook#isHeld
     * holds} the probability at that mean.
     */
    default double mixingPeriods(int action) {
        return Double.POSITIVE_INFINITY;
    }
}
