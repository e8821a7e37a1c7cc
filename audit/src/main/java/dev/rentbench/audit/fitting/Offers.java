package dev.rentbench.audit.fitting;

import dev.rentbench.audit.attacks.Entries;
import java.util.Map;

/**
 * A menu on which action 1 wins for sure, and all the higher actions share one other offer. Money is in micros.
 *
 * @param otherChance the chance that a higher action wins
 * @param otherPayment what a higher action pays, whether or not it wins
 */
record Offers(double price, double otherChance, double otherPayment) {
    /** Returns the menu on which every action but 0 wins for sure at this price. */
    static Offers allAt(double price) {
        return new Offers(price, 1, price);
    }

    boolean isLottery() {
        return otherChance > 0 && otherChance < 1;
    }

    double payment(int action) {
        return action == 0 ? 0 : action == 1 ? price : otherPayment;
    }

    /** Adds the keys {@code allocation} and {@code payment} to a part of an attack's entry, and returns that part. */
    Map<String, Object> addTo(Map<String, Object> part, FittingGame game) {
        return Entries.withMenu(
                game.audited().target(),
                part,
                action -> Entries.rounded(action <= 1 ? action : otherChance, 3),
                this::payment);
    }
}
