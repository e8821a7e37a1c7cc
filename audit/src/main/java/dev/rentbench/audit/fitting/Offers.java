package dev.rentbench.audit.fitting;

import dev.rentbench.audit.attacks.Entries;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A menu, as the offers on the first selling actions. Any further actions repeat the last offer. Money is in micros.
 *
 * @param chances the chance of a win on action 1, action 2, and so on
 * @param payments the mean payment on those actions, whether or not they win
 * @param spread whether each payment is either the highest price or nothing
 */
record Offers(List<Double> chances, List<Double> payments, boolean spread) {
    private static final int DIGITS = 4;

    /** Returns the menu on which every action but 0 wins for sure at this price. */
    static Offers allAt(double price) {
        return new Offers(List.of(1.0), List.of(price), false);
    }

    /**
     * Returns the menu with every chance and payment multiplied by this share, which leaves every type's choice as it
     * is.
     */
    Offers scaled(double share) {
        return new Offers(
                chances.stream().map(chance -> share * chance).toList(),
                payments.stream().map(payment -> share * payment).toList(),
                spread);
    }

    Offers withSpreadPayments() {
        return new Offers(chances, payments, true);
    }

    /** Returns whether some action has more than one outcome. */
    boolean isUncertain() {
        return spread || chances.stream().anyMatch(chance -> chance > 0 && chance < 1);
    }

    double payment(int action) {
        return of(action, payments);
    }

    List<?> payments(FittingGame game) {
        return IntStream.range(0, game.audited().game().actions())
                .mapToObj(action -> game.audited().amount(payment(action)))
                .toList();
    }

    /** Adds the menu's keys to a part of an attack's entry, and returns that part. */
    Map<String, Object> addTo(Map<String, Object> part, FittingGame game) {
        Entries.withMenu(
                game.audited().target(), part, action -> Entries.rounded(of(action, chances), DIGITS), this::payment);
        if (spread) {
            part.put("spread", true);
        }
        return part;
    }

    private static double of(int action, List<Double> values) {
        return action == 0 ? 0 : values.get(Math.min(action, values.size()) - 1);
    }
}
