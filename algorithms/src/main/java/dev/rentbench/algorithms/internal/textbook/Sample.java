package dev.rentbench.algorithms.internal.textbook;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.internal.confidence.Intervals;
import java.util.stream.Stream;

/** The outcomes that one action has had. */
final class Sample {
    long plays;
    long won;
    long paid;

    static Sample[] perAction(Game game) {
        return Stream.generate(Sample::new).limit(game.actions()).toArray(Sample[]::new);
    }

    void add(int won, long paid) {
        this.plays++;
        this.won += won;
        this.paid += paid;
    }

    long payoff(long type) {
        return type * won - paid;
    }

    /** Whether mean allocation or mean payment differ by more than the two radii. They never differ by exactly that. */
    boolean differsFrom(Sample other, Intervals intervals) {
        return intervals.disjoint(won, plays, other.won, other.plays, Money.UNIT)
                || intervals.disjoint(paid, plays, other.paid, other.plays, 1);
    }
}
