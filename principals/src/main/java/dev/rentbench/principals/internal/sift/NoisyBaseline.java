package dev.rentbench.principals.internal.sift;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.principals.internal.Offer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The outcomes that {@code sift} gives during the learner's baseline phase, in which it assumes that the learner plays
 * the actions from 1 up in turn. The outcomes vary as much as their means allow, because a learner that measures more
 * variance tolerates more drift later. So each play costs either the highest price or nothing, and both the payments
 * and the losses come in the first rounds.
 *
 * @param means each action's share of wins and mean payment over the whole baseline
 */
record NoisyBaseline(List<Offer> means) {
    private static final Parameter ALLOCATION =
            Parameter.required("allocation", "each action's share of wins").asList();
    private static final Parameter PAYMENT =
            Parameter.required("payment", "each action's mean payment").asList();

    static NoisyBaseline read(Setting entry) {
        entry.allowOnly(List.of(ALLOCATION, PAYMENT));
        return new NoisyBaseline(Offer.readAll(entry, ALLOCATION, PAYMENT));
    }

    /**
     * Returns each action's outcome after {@code done} of the {@code rounds} rounds of the learner's opening phase. In
     * a round the learner plays each action from 1 up once. An action's losses and its payments, each of the highest
     * price, all come in the first rounds.
     */
    Menu menu(long done, long rounds) {
        return Menu.of(means.size(), action -> {
            long payment = done < charges(action, rounds) ? Money.MAX_PRICE : 0;
            return Lottery.sure(done >= losses(action, rounds), payment);
        });
    }

    /**
     * Returns the number of rounds, counted from the start of the learner's opening phase, after which some action's
     * outcome next changes. Returns {@code rounds} if the outcomes of round {@code done + 1} hold to the end of that
     * phase.
     */
    long nextChange(long done, long rounds) {
        return IntStream.range(1, means.size())
                .boxed()
                .flatMapToLong(action -> LongStream.of(losses(action, rounds), charges(action, rounds)))
                .filter(change -> change > done)
                .min()
                .orElse(rounds);
    }

    private long losses(int action, long rounds) {
        return rounds - Math.round(means.get(action).allocation() * (double) rounds);
    }

    private long charges(int action, long rounds) {
        return Math.round((double) means.get(action).payment() / Money.MAX_PRICE * (double) rounds);
    }
}
