package example.plugin;

import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Principal;
import java.util.HashMap;
import java.util.Map;

/**
 * Raises its price by a step after each sale, and cuts it otherwise. It shows the least that a principal must
 * implement: {@code mechanism} and {@code observe}.
 */
final class Surge implements Principal {
    private final int actions;
    private final int step;

    /** The menu for each price so far. Building a menu takes far longer than playing a period, so each is kept. */
    private final Map<Integer, Menu> menus = new HashMap<>();

    private int price;

    Surge(int actions, int step) {
        this.actions = actions;
        this.step = step;
    }

    @Override
    public Mechanism mechanism(long period) {
        return menus.computeIfAbsent(price, micros -> Menu.postedPrice(actions, micros));
    }

    @Override
    public void observe(long period, int action) {
        price = action == 1 ? Math.min(Money.MAX_PRICE, price + step) : Math.max(0, price - step);
    }
}
