package dev.rentbench.principals.internal.sift;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What {@code sift} offers during the learner's baseline, taken to be a round robin of the selling actions. Each action's means
 * come from outcomes that are as noisy as can be, which widens a learner's margins: it pays the highest price or nothing, and
 * pays on its losses first.
 *
 * @param allocation for each action from 0
 * @param payment the same, in micros
 */
record Opening(List<Double> allocation, List<Integer> payment) {
    private static final Parameter ALLOCATION =
            Parameter.required("allocation", "each action's share of wins").asList();
    private static final Parameter PAYMENT =
            Parameter.required("payment", "each action's mean payment").asList();

    static Opening read(Setting entry) {
        entry.allowOnly(List.of(ALLOCATION, PAYMENT));
        Opening opening = new Opening(
                entry.get(ALLOCATION).perAction().stream()
                        .map(Setting::probability)
                        .toList(),
                entry.get(PAYMENT).perAction().stream().map(Setting::money).toList());
        if (opening.allocation().get(0) != 0 || opening.payment().get(0) != 0) {
            throw entry.error(
                    "action 0 opts out, so it never wins and never pays: start allocation and payment with 0");
        }
        return opening;
    }

    /** After so many of all the rounds. */
    Menu menu(long done, long rounds) {
        return Menu.of(
                allocation.size(),
                action -> Lottery.sure(
                        done >= losses(action, rounds), done < charges(action, rounds) ? Money.MAX_PRICE : 0));
    }

    /** The number of rounds after which that menu changes. */
    long nextChange(long done, long rounds) {
        return IntStream.range(1, allocation.size())
                .boxed()
                .flatMapToLong(action -> LongStream.of(losses(action, rounds), charges(action, rounds)))
                .filter(change -> change > done)
                .min()
                .orElse(rounds);
    }

    private long losses(int action, long rounds) {
        return rounds - Math.round(allocation.get(action) * (double) rounds);
    }

    private long charges(int action, long rounds) {
        return Math.round((double) payment.get(action) / Money.MAX_PRICE * (double) rounds);
    }
}
