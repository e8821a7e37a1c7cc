package dev.rentbench.principals.internal;

import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Outcome;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a menu from an experiment's settings, and mixes several menus into one. */
final class Menus {
    private static final Parameter ALLOCATION =
            Parameter.required("allocation", "each action's chance of a win").asList();
    private static final Parameter PAYMENT =
            Parameter.required("payment", "each action's payment").asList();
    private static final Parameter PAY_ON_WIN =
            Parameter.defaulted("pay-on-win", "false", "whether the payment is due only on a win");

    static final List<Parameter> PARAMETERS = List.of(ALLOCATION, PAYMENT, PAY_ON_WIN);

    private Menus() {}

    static Menu read(Setting entry) {
        List<Setting> allocation = entry.get(ALLOCATION).perAction();
        List<Setting> payment = entry.get(PAYMENT).perAction();
        boolean payOnWin = entry.get(PAY_ON_WIN).flag();
        if (allocation.get(0).probability() != 0) {
            throw allocation.get(0).error("action 0 opts out, so it never wins: make this 0");
        }
        if (payment.get(0).money() != 0) {
            throw payment.get(0).error("action 0 opts out, so it never pays: make this 0");
        }
        return Menu.of(entry.actions(), action -> {
            double chance = allocation.get(action).probability();
            int price = payment.get(action).money();
            return Lottery.of(
                    new int[] {Outcome.of(true, price), Outcome.of(false, payOnWin ? 0 : price)},
                    new double[] {chance, 1 - chance});
        });
    }

    /**
     * Returns one menu (a lottery of outcomes for each action) that is equivalent to drawing one of these menus, by
     * weight, in every period. It mixes each action's lotteries separately. That loses nothing, because the buyer sees
     * the outcome of only one action in a period, and the seller never sees which menu was drawn.
     */
    static Menu mix(List<Menu> menus, double[] weights) {
        return Menu.of(menus.get(0).actions(), action -> {
            IntStream.Builder outcomes = IntStream.builder();
            DoubleStream.Builder masses = DoubleStream.builder();
            for (int i = 0; i < weights.length; i++) {
                Lottery lottery = menus.get(i).lottery(action);
                for (int j = 0; j < lottery.size(); j++) {
                    outcomes.add(lottery.outcome(j));
                    masses.add(weights[i] * lottery.probability(j));
                }
            }
            return Lottery.of(outcomes.build().toArray(), masses.build().toArray());
        });
    }
}
