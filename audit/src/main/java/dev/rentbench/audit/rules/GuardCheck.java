package dev.rentbench.audit.rules;

import dev.rentbench.algorithms.guard.Guard;
import dev.rentbench.algorithms.guard.GuardRule;
import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.audit.search.AuditedGame;
import dev.rentbench.audit.search.AuditedMatch;
import dev.rentbench.core.Money;
import dev.rentbench.core.Story;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Tests in a few short matches whether a learner behaves as a guard. The bounds that are proved for a guard depend on
 * its baseline and its two accounts, so those are what is tested. This catches only a plainly false declaration.
 */
public final class GuardCheck {
    /** A test match goes on for this many times √T periods after the baseline, unless the horizon comes first. */
    private static final double LENGTH_SCALE = 100;

    /** A test match ends early once it has taken as much work after the baseline as this many single periods. */
    private static final long MOST_WORK = 2_000_000;

    /** The totals of a test match are read this many times. */
    private static final int READINGS = 50;

    /**
     * Action 1's terms in a test match, during the baseline and after it. Prices are shares of the type's value. The
     * later terms leave a gain, so a learner without a guard would go on buying.
     */
    private record Terms(double baselineAllocation, double baselinePrice, double allocation, double price) {}

    /** The baseline sets a low floor, so the spend account is the one that stops the learner. */
    private static final Terms PRICE_RISE = new Terms(0.25, 0.2, 1, 0.6);

    /** The price stays within the cap, so only the utility account can stop the learner. */
    private static final Terms FEWER_WINS = new Terms(1, 0.25, 0.45, 0.25);

    /** A guess of the headroom is rounded to one part in this many. */
    private static final double HEADROOM_STEPS = 100;

    /** The periods, payments and utility since the baseline. Money is on the paper's scale. */
    private record Totals(double periods, double spend, double utility) {}

    private final AuditedGame audited;

    /** The rule without headroom. The baseline and the allowances do not depend on the headroom. */
    private final GuardRule plain;

    private GuardCheck(AuditedGame audited) {
        this.audited = audited;
        plain = new GuardRule(audited.game(), 0);
    }

    /**
     * Returns whether the lowest and the highest type both play the rule's baseline, and then stay within its accounts
     * when the price rises and when the wins fall.
     */
    static boolean holds(AuditedGame audited, GuardRule rule) {
        GuardCheck check = new GuardCheck(audited);
        return IntStream.of(0, audited.market().size() - 1)
                .distinct()
                .mapToLong(audited.market()::type)
                .allMatch(type -> check.playsBaseline(type)
                        && check.staysWithin(rule, type, PRICE_RISE)
                        && check.staysWithin(rule, type, FEWER_WINS));
    }

    /**
     * Returns the rule that a learner seems to follow if it plays the guard's baseline, whether or not it declares one.
     * The headroom is estimated from how much it spends after a rise in price. The result is good enough to plan an
     * attack, but proves nothing.
     */
    public static Optional<GuardRule> guess(AuditedGame audited) {
        GuardCheck check = new GuardCheck(audited);
        long type = audited.market().type(audited.market().size() - 1);
        if (check.plain.baselinePeriods() >= audited.game().horizon() || !check.playsBaseline(type)) {
            return Optional.empty();
        }
        double cap = check.limits(check.plain, type, PRICE_RISE).cap();
        double headroom = 0;
        for (Totals totals : check.play(type, PRICE_RISE)) {
            double overspent = totals.spend() - check.plain.allowance() - maxPrice();
            headroom = Math.max(headroom, cap > 0 ? overspent / totals.periods() / cap - 1 : 0);
        }
        double rounded = Math.rint(headroom * HEADROOM_STEPS) / HEADROOM_STEPS;
        return Optional.of(new GuardRule(audited.game(), Math.min(Guard.MOST_HEADROOM, rounded)));
    }

    /**
     * Returns whether a type plays the selling actions in turn for exactly the length of the guard's baseline, and then
     * opts out, when every action loses at the highest price. It stops at the first count that shows otherwise.
     */
    private boolean playsBaseline(long type) {
        int selling = audited.game().actions() - 1;
        long rounds = Math.min(plain.baselinePlays(), audited.game().horizon() / selling);
        AuditedMatch match = start(List.of(stage(0, Money.MAX_PRICE)), type);
        for (long played = 0; played < rounds; ) {
            played = Math.min(rounds, 2 * played + 1);
            match.play(played * selling - match.played());
            if (!match.checkpoint().plays().subList(1, selling + 1).equals(Collections.nCopies(selling, played))) {
                return false;
            }
        }
        if (plain.baselinePeriods() >= audited.game().horizon()) {
            return true;
        }
        match.play(1);
        return match.checkpoint().plays().get(0) == 1;
    }

    /** A guard rests only once an account is overdrawn, so each total may be past its limit by one period's worth. */
    private boolean staysWithin(GuardRule rule, long type, Terms terms) {
        GuardRule.Limits limits = limits(rule, type, terms);
        double cap = limits.cap();
        double floor = limits.floor();
        return play(type, terms).stream().allMatch(totals -> {
            double spend = totals.spend() - rule.allowance() - maxPrice();
            double utility = totals.utility() + rule.utilityAllowance(1) + maxPrice();
            return spend <= cap * totals.periods()
                    && (cap == 0 || floor == 0 || spend / cap - utility / (2 * floor) <= totals.periods() / 2);
        });
    }

    /** Returns the limits after a test's baseline. The other actions are worthless there, so they change nothing. */
    private GuardRule.Limits limits(GuardRule rule, long type, Terms terms) {
        double value = (double) type / Money.UNIT;
        double price = (double) price(type, terms.baselinePrice()) / Money.UNIT;
        double won = (double) baselineWins(terms) / (double) plain.baselinePlays();
        return rule.limits(
                value, List.of(new GuardRule.Observed(value * won - price, value * value * won * (1 - won), price, 0)));
    }

    private long baselineWins(Terms terms) {
        return (long) Math.ceil(terms.baselineAllocation() * (double) plain.baselinePlays());
    }

    /** Plays a test match, and returns the totals at each reading. The baseline's outcomes are certain. */
    private List<Totals> play(long type, Terms terms) {
        long baselinePrice = price(type, terms.baselinePrice());
        long winning = baselineWins(terms) * (audited.game().actions() - 1);
        List<Map<String, Object>> stages = new ArrayList<>(List.of(lasting(winning, stage(1, baselinePrice))));
        if (winning < plain.baselinePeriods()) {
            stages.add(lasting(plain.baselinePeriods() - winning, stage(0, baselinePrice)));
        }
        stages.add(stage(terms.allocation(), price(type, terms.price())));
        AuditedMatch match = start(stages, type);
        match.play(plain.baselinePeriods());
        Story.Checkpoint start = match.checkpoint();
        long horizon = audited.game().horizon();
        long step = (long) Math.ceil(LENGTH_SCALE * Math.sqrt((double) horizon) / READINGS);
        long workLimit = match.work() + MOST_WORK;
        List<Totals> readings = new ArrayList<>();
        while (readings.size() < READINGS && match.played() < horizon && match.work() < workLimit) {
            match.play(step);
            Story.Checkpoint now = match.checkpoint();
            long paid = now.paid() - start.paid();
            readings.add(new Totals(
                    (double) (now.period() - start.period()),
                    (double) paid / Money.UNIT,
                    (double) (type * (now.won() - start.won()) - paid) / Money.UNIT));
        }
        return readings;
    }

    private AuditedMatch start(List<Map<String, Object>> stages, long type) {
        return audited.start(Map.of("name", "schedule", "stages", stages), type, AuditedGame.SEARCH_SEED);
    }

    /** Returns a stage with these terms for action 1. Every other selling action loses at the highest price. */
    private Map<String, Object> stage(double allocation, long price) {
        return Entries.withMenu(
                audited.target(), new LinkedHashMap<>(), action -> action == 1 ? allocation : 0, action ->
                        (double) (action == 0 ? 0 : action == 1 ? price : Money.MAX_PRICE));
    }

    private static Map<String, Object> lasting(long periods, Map<String, Object> stage) {
        stage.put("periods", periods);
        return stage;
    }

    private static long price(long type, double share) {
        return (long) (share * (double) type);
    }

    private static double maxPrice() {
        return (double) Money.MAX_PRICE / Money.UNIT;
    }
}
