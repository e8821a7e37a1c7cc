package dev.rentbench.principals.internal;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The terms of one action, with a payment that is due whether or not the action wins.
 *
 * @param allocation the chance of a win
 * @param payment the payment in micros
 */
public record Offer(double allocation, long payment) {
    public static final Offer NOTHING = new Offer(0, 0);

    /**
     * Reads each action's chance of a win and payment from the entry's two lists, and checks that both are 0 for action
     * 0, which stands for sitting out.
     */
    public static List<Offer> readAll(Setting entry, Parameter allocation, Parameter payment) {
        List<Setting> chances = entry.get(allocation).perAction();
        List<Setting> prices = entry.get(payment).perAction();
        List<Offer> offers = IntStream.range(0, entry.actions())
                .mapToObj(i ->
                        new Offer(chances.get(i).probability(), prices.get(i).money()))
                .toList();
        if (!offers.get(0).equals(NOTHING)) {
            throw entry.error(
                    "action 0 opts out, so it never wins and never pays: start allocation and payment with 0");
        }
        return offers;
    }

    public Lottery lottery() {
        int[] winAndLoss = {Outcome.of(true, payment), Outcome.of(false, payment)};
        return Lottery.of(winAndLoss, new double[] {allocation, 1 - allocation});
    }
}
