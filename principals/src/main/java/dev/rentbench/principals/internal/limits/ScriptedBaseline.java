package dev.rentbench.principals.internal.limits;

import dev.rentbench.core.Game;
import dev.rentbench.core.Lottery;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The outcomes of the guard's baseline, in which the guard plays the actions from 1 up in turn. The totals are exact,
 * so the limits that each type derives from them are known in advance. The outcomes vary as much as those totals allow,
 * because more variance widens the guard's margins: an action's losses come first, and it charges the highest price
 * until its total has been paid.
 *
 * @param plays how often the guard plays each action other than action 0
 * @param wins each action's number of wins
 * @param paid each action's total payment, in micros
 */
record ScriptedBaseline(long plays, List<Long> wins, List<Long> paid) {
    private static final Parameter PLAYS = Parameter.required("plays", "how often the guard plays each selling action");
    private static final Parameter WINS =
            Parameter.required("wins", "each action's number of wins").asList();
    private static final Parameter PAYMENT =
            Parameter.required("payment", "each action's mean payment").asList();

    static ScriptedBaseline none(int actions) {
        return new ScriptedBaseline(0, Collections.nCopies(actions, 0L), Collections.nCopies(actions, 0L));
    }

    static ScriptedBaseline read(Setting entry) {
        entry.allowOnly(List.of(PLAYS, WINS, PAYMENT));
        long plays = entry.get(PLAYS).whole(1, Game.MAX_HORIZON);
        List<Long> wins = entry.get(WINS).perAction().stream()
                .map(count -> count.whole(0, plays))
                .toList();
        List<Long> paid = entry.get(PAYMENT).perAction().stream()
                .map(mean -> mean.money() * plays)
                .toList();
        if (wins.get(0) != 0 || paid.get(0) != 0) {
            throw entry.error("action 0 opts out, so it never wins and never pays: start wins and payment with 0");
        }
        return new ScriptedBaseline(plays, wins, paid);
    }

    long periods() {
        return plays * selling();
    }

    Menu menu(long period) {
        long round = roundsBefore(period);
        return Menu.of(wins.size(), action -> {
            long unpaid = Math.max(0, paid.get(action) - round * Money.MAX_PRICE);
            return Lottery.sure(round >= plays - wins.get(action), Math.min(Money.MAX_PRICE, unpaid));
        });
    }

    /** Returns the last period of the baseline that has the same menu as this period. */
    long steadyUntil(long period) {
        long round = roundsBefore(period);
        return selling()
                * IntStream.range(1, wins.size())
                        .boxed()
                        .flatMapToLong(this::changes)
                        .filter(change -> change > round)
                        .reduce(plays, Math::min);
    }

    /** Returns the numbers of rounds after which the action starts to win, pays its remainder, and becomes free. */
    private LongStream changes(int action) {
        long total = paid.get(action);
        return LongStream.of(
                plays - wins.get(action), total / Money.MAX_PRICE, (total + Money.MAX_PRICE - 1) / Money.MAX_PRICE);
    }

    private long roundsBefore(long period) {
        return (period - 1) / selling();
    }

    private int selling() {
        return wins.size() - 1;
    }
}
