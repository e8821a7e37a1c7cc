package dev.rentbench.conformance;

import dev.rentbench.core.Money;
import dev.rentbench.core.engine.Match;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A stationary market in which every action's payoff is noisy and near 0, so that the guard's floor is usually 0. Half
 * of the periods are free wins, and the other half charge without a win. Matches that release 2 played are recorded
 * against this class, so its behaviour must not change.
 *
 * @param type the value of a win, in micros
 * @param gains each selling action's mean payoff, as a multiple of T^(−1/4). A baseline's errors shrink at that rate,
 *     so the market is equally hard at every horizon.
 */
record NearZeroMenu(long type, List<Double> gains) {
    /** The losing action is usually kept, and it costs {@code exp3} more than the allowance to learn to avoid it. */
    static final NearZeroMenu COSTLY_TO_EXPLORE = new NearZeroMenu(450_000, List.of(0.0245, -0.6155));

    Match guarding(String inner, long horizon) {
        double scale = Money.UNIT / Math.sqrt(Math.sqrt((double) horizon));
        String charges = gains.stream()
                .map(gain -> BigDecimal.valueOf(Math.min(Money.MAX_PRICE, Math.round(type - 2 * gain * scale)), 6))
                .map(charge -> ", " + charge)
                .collect(Collectors.joining());
        String zeros = "[0" + ", 0".repeat(gains.size()) + "]";
        String wins = "{allocation: [0" + ", 1".repeat(gains.size()) + "], payment: " + zeros + "}";
        String losses = "{allocation: " + zeros + ", payment: [0" + charges + "]}";
        return Matches.of(
                "{name: guard, inner: " + inner + "}",
                "{name: mixture, menus: [" + wins + ", " + losses + "]}",
                gains.size() + 1,
                horizon,
                type);
    }
}
