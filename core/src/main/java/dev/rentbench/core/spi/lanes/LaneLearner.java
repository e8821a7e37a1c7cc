package dev.rentbench.core.spi.lanes;

import dev.rentbench.core.Learner;
import java.util.List;

/** A learner that can play many replications of a match at once, with the same results as one by one. */
public interface LaneLearner extends Learner {
    /**
     * Takes over from learners that have not played yet. It is called only where {@link VectorSupport#available}.
     *
     * @param learners one for each lane, from one factory and of one type, this one first; their number is a multiple
     *     of {@link VectorSupport#width}
     * @param streams for each lane, the two words of its learner's xoroshiro128++ state and then those of its outcomes'
     */
    LaneGroup sideBySide(List<Learner> learners, List<long[]> streams);
}
