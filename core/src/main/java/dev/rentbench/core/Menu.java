package dev.rentbench.core;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A mechanism with a lottery for each action, drawn afresh in every period. */
public final class Menu implements Mechanism {
    private final List<Lottery> lotteries;
    private final AliasTables tables;

    /** Takes a lottery for each action, from action 0. */
    public Menu(List<Lottery> lotteries) {
        if (lotteries.isEmpty()
                || lotteries.get(0).size() > 1
                || lotteries.get(0).outcome(0) != Outcome.NOTHING) {
            throw new BadInputException("action 0 opts out: it never wins and never pays");
        }
        this.lotteries = List.copyOf(lotteries);
        this.tables = new AliasTables(this.lotteries);
    }

    /** A menu of {@code offer}'s lottery for each action from 1 up. */
    public static Menu of(int actions, IntFunction<Lottery> offer) {
        return new Menu(IntStream.range(0, actions)
                .mapToObj(action -> action == 0 ? Lottery.NOTHING : offer.apply(action))
                .toList());
    }

    /** Action 1 sells at the price, in micros, and the other actions bring nothing. */
    public static Menu postedPrice(int actions, long price) {
        return of(actions, action -> action == 1 ? Lottery.sure(true, price) : Lottery.NOTHING);
    }

    public Lottery lottery(int action) {
        return lotteries.get(action);
    }

    @Override
    public int actions() {
        return lotteries.size();
    }

    @Override
    public int outcome(int action, long period, long randomBits) {
        return tables.draw(action, randomBits);
    }
}
