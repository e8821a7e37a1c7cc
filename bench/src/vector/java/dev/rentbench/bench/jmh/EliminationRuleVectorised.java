package dev.rentbench.bench.jmh;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The squared comparison, with the totals added and compared across actions in vector registers. */
final class EliminationRuleVectorised extends EliminationRule {
    private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

    EliminationRuleVectorised(int actions, long horizon, long plays) {
        super(actions, horizon, plays);
    }

    @Override
    boolean update(long[] payoffs, int first) {
        if (totals.length % SPECIES.length() != 0) {
            return super.update(payoffs, first);
        }
        LongVector highest = LongVector.broadcast(SPECIES, Long.MIN_VALUE);
        LongVector lowest = LongVector.broadcast(SPECIES, Long.MAX_VALUE);
        for (int action = 0; action < totals.length; action += SPECIES.length()) {
            LongVector sum = LongVector.fromArray(SPECIES, totals, action)
                    .add(LongVector.fromArray(SPECIES, payoffs, first + action));
            sum.intoArray(totals, action);
            highest = highest.max(sum);
            lowest = lowest.min(sum);
        }
        plays++;
        return exceeds(highest.reduceLanes(VectorOperators.MAX) - lowest.reduceLanes(VectorOperators.MIN));
    }
}
