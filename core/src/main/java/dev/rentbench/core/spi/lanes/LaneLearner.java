package dev.rentbench.core.spi.lanes;

import dev.rentbench.core.Learner;
import java.util.List;

/**
 * A learner that can play many replications of a match at once with SIMD instructions. The results must be exactly
 * those of playing the replications one by one.
 *
 * @since release 2
 */
public interface LaneLearner extends Learner {
    /**
     * Returns a group that plays in place of these learners, with each one's match in its own lane of a SIMD vector.
     * None of them has played yet. The engine calls this only if {@link VectorSupport#available} is true.
     *
     * @param learners one learner for each lane, starting with this one. All come from one factory and have the same
     *     value of a win, and their number is a multiple of {@link VectorSupport#width}
     * @param streams four longs for each lane: the two words of xoroshiro128++ state for the learner's generator, and
     *     then the two for the generator of outcomes
     */
    LaneGroup sideBySide(List<Learner> learners, List<long[]> streams);
}
