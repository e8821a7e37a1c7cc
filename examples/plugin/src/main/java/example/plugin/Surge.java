package example.plugin;

import dev.rentbench.core.Mechanism;
import dev.rentbench.core.Menu;
import dev.rentbench.core.Money;
import dev.rentbench.core.Principal;
import java.util.HashMap;
import java.util.Map;

/** A principal is these two methods. */
final class Surge implements Principal {
    private final int actions;
    private final int step;

    /** Building a menu costs far more than a period, so each is built once. */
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
