package dev.rentbench.algorithms.guard;

import dev.rentbench.core.Game;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.Envelope;
import dev.rentbench.core.spi.StateReader;
import dev.rentbench.core.spi.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Tracks the payments and utility of a guarded learner since its baseline ended, and tests them against the spend cap
 * and utility floor that the baseline set. Money is in micros.
 */
final class Accounts {
    final GuardRule.Limits limits;
    private final GuardRule rule;
    private final long type;

    /** This account is overdrawn when total payments exceed the cap for each period so far, plus an allowance. */
    private final Account spending;

    /**
     * This account ties spending to utility. The learner may spend its whole cap while it earns its utility floor, but
     * only half of the cap while it earns nothing. If the cap or the floor is 0, it only limits the total loss,
     * until {@link #recoverByExtendingAllowance} replaces it.
     */
    private Account value;

    /**
     * This account is overdrawn when utility falls below half of the floor, less an allowance. The guard then stops
     * trusting the baseline's choice of actions, and lets the inner learner play all of them.
     */
    private Account trust;

    /** Whether unspent cap adds to the utility allowance. */
    private boolean extended;

    private long periods;
    private long spend;
    private long utility;

    Accounts(GuardRule rule, GuardRule.Limits limits, long type) {
        this.limits = limits;
        this.rule = rule;
        this.type = type;
        double allowance = rule.allowance() * Money.UNIT;
        double shortfall = rule.utilityAllowance(limits.kept().size() - 1) * Money.UNIT;
        double cap = limits.cap() * Money.UNIT;
        double floor = limits.floor() * Money.UNIT;
        spending = new Account(allowance, cap, -1, 0);
        value = cap > 0 && floor > 0
                ? new Account(allowance / cap + shortfall / (2 * floor), 0.5, -1 / cap, 1 / (2 * floor))
                : new Account(shortfall, 0, 0, 1);
        trust = new Account(shortfall, -floor / 2, 0, 1);
    }

    /** Reads saved accounts. Version 1 of the guard's state is from before allowances could be extended. */
    static Accounts read(StateReader in, int version, GuardRule rule, long type) {
        double cap = in.readDouble(0, 1);
        double floor = in.readDouble(0, 1);
        int last = rule.game().actions() - 1;
        List<Integer> kept = new ArrayList<>(List.of(0));
        for (int left = in.readInt(1, last); left > 0; left--) {
            kept.add(in.readInt(kept.get(kept.size() - 1) + 1, last));
        }
        Accounts accounts = new Accounts(rule, new GuardRule.Limits(cap, floor, List.copyOf(kept)), type);
        accounts.periods = in.readLong(0, Game.MAX_HORIZON);
        long most = accounts.periods * Money.MAX_PRICE;
        accounts.spend = in.readLong(0, most);
        accounts.utility = in.readLong(-most, most);
        if (version > 1 && in.readFlag()) {
            if (!accounts.canExtendAllowance()) {
                throw in.error("its allowance is extended, which needs a floor of 0 and a cap above 0");
            }
            accounts.extendAllowance();
        }
        return accounts;
    }

    void save(StateWriter out) {
        out.writeDouble(limits.cap());
        out.writeDouble(limits.floor());
        out.writeInt(limits.kept().size() - 1);
        limits.kept().stream().skip(1).forEach(out::writeInt);
        LongStream.of(periods, spend, utility).forEach(out::writeLong);
        out.writeFlag(extended);
    }

    void add(long morePeriods, long won, long paid) {
        periods += morePeriods;
        spend += paid;
        utility += type * won - paid;
    }

    /**
     * Lets unspent cap add to the utility allowance from now on, if the floor is 0 and the allowance is used up. An
     * honest seller can cause that, when exploring costs more than the allowance, and resting would otherwise never
     * repay the overdraft.
     *
     * <p>The extended account is never the stricter one while spending is within its limit, so starting with it would
     * give the same actions. But the accounts also set the lengths of leaps, and so the random draws that a seed gives.
     * Extending only when needed keeps the released results of all the other matches.
     *
     * @return whether the accounts are now within their limits
     */
    boolean recoverByExtendingAllowance() {
        if (canExtendAllowance() && isOverdrawn(value)) {
            extendAllowance();
        }
        return areWithinLimits();
    }

    boolean isAllowanceExtended() {
        return extended;
    }

    boolean areWithinLimits() {
        return !isOverdrawn(spending) && !isOverdrawn(value);
    }

    /**
     * Returns whether the spending or value account is overdrawn and earns no credit as periods pass. Sitting out
     * auctions can then never bring it back to 0. Once the allowance is extended, this needs a cap of 0.
     */
    boolean areOverdrawnForGood() {
        return Stream.of(spending, value).anyMatch(account -> isOverdrawn(account) && account.perPeriod() <= 0);
    }

    boolean trustTheBaseline() {
        return !isOverdrawn(trust);
    }

    /**
     * Returns a number of periods, up to {@code most}, during which no account can be overdrawn whichever of the given
     * actions are played. The number is found by halving, so it may be only half of the greatest safe number.
     */
    long safePeriods(Envelope envelope, List<Integer> actions, boolean keptActionsOnly, long most) {
        long safe = most;
        for (Account account : keptActionsOnly ? List.of(spending, value, trust) : List.of(spending, value)) {
            while (safe > 0
                    && account.greatestFall(envelope, actions, safe, periods)
                            > account.balance(periods, spend, utility)) {
                safe /= 2;
            }
        }
        return safe;
    }

    /**
     * Says which limit was breached, as the reason why the buyer must sit out auctions. The text gives no amounts of
     * money, so it is right in any currency. It is part of a bidder's saved state.
     */
    String overdraftReason() {
        if (isOverdrawn(spending)) {
            return "it has spent more than its cap allows since its baseline";
        }
        return limits.floor() > 0
                ? "it has gained "
                        + Math.round(100.0 * (double) utility / Money.UNIT / (double) periods / limits.floor())
                        + "% of its floor since its baseline, which is too little for what it has spent"
                : "it has lost more than its allowance since its baseline";
    }

    private boolean canExtendAllowance() {
        return !extended && limits.floor() == 0 && limits.cap() > 0;
    }

    private void extendAllowance() {
        extended = true;
        value = value.plus(rule.lossPerUnspentCap(limits.cap()), spending);
        // A floor of 0 promised no gain, so a loss is no reason to go back to the actions that the baseline dropped.
        trust = value;
    }

    private boolean isOverdrawn(Account account) {
        return account.balance(periods, spend, utility) < 0;
    }
}
