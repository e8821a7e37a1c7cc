package dev.rentbench.core.spi.tau;

import dev.rentbench.core.random.PortableMath;

/**
 * A learner's distribution over actions, and its update for a block of periods. The engine alternates {@link #forecast}
 * and {@link #update} up to millions of times, so neither should allocate. Take exponentials and logarithms from
 * {@link PortableMath}, and a seed gives the same result on any machine.
 */
public interface TauModel {
    /**
     * Describes the next period: {@link Outlook#setChance} for every action, and then whatever else applies.
     *
     * @param played the periods played so far
     */
    void forecast(long played, Outlook outlook);

    /** Stands for {@code act} and {@code observe} over the block, which ends with this period. */
    void update(long lastPeriod, DrawnBlock block);

    /** Comes before each run of blocks, for a model that keeps the learner's state in a form of its own. */
    default void takeOver() {}

    /** Comes after each run of blocks. The learner must then be ready to act. */
    default void handBack() {}

    /**
     * For a learner that keeps every probability above a floor: about how many periods it takes for this action's to
     * forget its value, if it is now hovering near that floor and will stay there under this menu. Otherwise infinity.
     *
     * <p>Such an action may be played too often to follow. The engine then measures its mean probability in short
     * bursts, and between them it is {@linkplain Outlook#isHeld held}.
     */
    default double mixingPeriods(int action) {
        return Double.POSITIVE_INFINITY;
    }
}
