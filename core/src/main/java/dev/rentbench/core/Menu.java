package dev.rentbench.core;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A mechanism with a lottery for each action, drawn afresh in every period.
 *
 * @since release 1
 */
public final class Menu implements Mechanism {
    private final List<Lottery> lotteries;
    private final AliasTables tables;

    /** Takes a lottery for each action, starting with action 0, whose lottery must never win or pay. */
    public Menu(List<Lottery> lotteries) {
        if (lotteries.isEmpty()
                || lotteries.get(0).size() > 1
                || lotteries.get(0).outcome(0) != Outcome.NOTHING) {
            throw new BadInputException("action 0 opts out: it never wins and never pays");
        }
        this.lotteries = List.copyOf(lotteries);
        this.tables = new AliasTables(this.lotteries);
    }

    /** Makes a menu in which action 0 opts out and every other action has the lottery that {@code offer} gives it. */
    public static Menu of(int actions, IntFunction<Lottery> offer) {
        return new Menu(IntStream.range(0, actions)
                .mapToObj(action -> action == 0 ? Lottery.NOTHING : offer.apply(action))
                .toList());
    }

    /** Makes a menu in which action 1 always wins and pays the price, in micros. No other action wins or pays. */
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

    /**
     * {@inheritDoc}
     *
     * @since release 3
     */
    @Override
    public void reportPayoffs(long type, long firstPeriod, long periods, Payoffs payoffs) {
        for (int action = 0; action < lotteries.size(); action++) {
            payoffs.perPeriod(action, lotteries.get(action).meanPayoff(type));
        }
    }
}
