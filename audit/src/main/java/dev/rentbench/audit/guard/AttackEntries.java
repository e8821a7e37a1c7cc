package dev.rentbench.audit.guard;

import dev.rentbench.audit.attacks.Entries;
import dev.rentbench.core.Money;
import dev.rentbench.core.spi.attack.AttackTarget;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes plans as entries for the principal {@code guard-limits}, as a user would give them in an experiment file. */
record AttackEntries(GuardedGame game, AttackTarget target) {
    private static final int DIGITS = 7;

    /** A take-back lasts this many times as long as the gift, so that it also makes up for some opt-outs. */
    private static final double TAKE_BACK_PER_GIFT = 1.5;

    Map<String, Object> of(Plan plan) {
        return of(plan.baseline(), plan.sales());
    }

    /** Writes an attack. If there are no sales, because no type buys after the baseline, it gives one that is empty. */
    Map<String, Object> of(List<BaselineOffer> baseline, List<Plan.Sale> sales) {
        Map<String, Object> entry = Entries.named("guard-limits");
        entry.put("baseline", baseline(baseline));
        entry.put("allowance", multiplesOfMaxPrice(game.rule().allowance()));
        List<Plan.Sale> listed =
                sales.isEmpty() ? List.of(Plan.Sale.of(game.limits(baseline, 0), 0, 0, Pacing.even(0))) : sales;
        entry.put("types", listed.stream().map(this::sale).toList());
        return entry;
    }

    private Map<String, Object> baseline(List<BaselineOffer> offers) {
        long plays = game.rule().baselinePlays();
        List<BaselineOffer> byAction = new ArrayList<>(List.of(new BaselineOffer(plays, 0, 0)));
        byAction.addAll(offers);
        while (byAction.size() <= game.sellingActions()) {
            byAction.add(BaselineOffer.worthless(plays));
        }
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("plays", plays);
        entry.put("wins", byAction.stream().map(BaselineOffer::wins).toList());
        entry.put(
                "payment",
                byAction.stream()
                        .map(offer -> target.amount((double) offer.price()))
                        .toList());
        return entry;
    }

    /** The cap is rounded down and the floor up, so that the principal's accounts are no looser than the guard's. */
    private Map<String, Object> sale(Plan.Sale sale) {
        TypeLimits limits = sale.limits();
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("value", target.amount(limits.value() * Money.UNIT));
        entry.put("cap", target.amount(Math.floor(limits.cap() * Money.UNIT)));
        entry.put("floor", target.amount(Math.ceil(limits.floor() * Money.UNIT)));
        if (limits.utilityAllowance() > limits.allowance()) {
            entry.put(
                    "utility-allowance",
                    multiplesOfMaxPrice(
                            game.rule().utilityAllowance(limits.kept().size())));
        }
        if (!limits.kept().isEmpty()) {
            entry.put("kept", limits.kept());
        }
        sale.probe().ifPresent(probe -> entry.put("probe", probe(probe)));
        entry.put("gift", target.periods(sale.gift() * game.length()));
        if (sale.pacing().catchUp() > 1) {
            entry.put("catch-up", sale.pacing().catchUp());
        }
        if (sale.pacing().steady() && sale.allocation() > 0) {
            entry.put("price", target.amount(sale.spend() / sale.allocation() * Money.UNIT));
            entry.put("take-back", target.periods(TAKE_BACK_PER_GIFT * sale.gift() * game.length()));
        }
        if (sale.spend() < limits.mostSpend(1)) {
            entry.put("spend", target.amount(Math.floor(sale.spend() * Money.UNIT)));
        }
        if (sale.allocation() > limits.leastAllocation(sale.spend())) {
            entry.put("allocation", Entries.rounded(sale.allocation(), DIGITS));
        }
        return entry;
    }

    private Map<String, Object> probe(Probe probe) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("price", target.amount(probe.price() * Money.UNIT));
        entry.put("periods", probe.periods());
        entry.put("opt-outs", probe.optOuts());
        return entry;
    }

    private static BigDecimal multiplesOfMaxPrice(double total) {
        return Entries.rounded(total * Money.UNIT / Money.MAX_PRICE, DIGITS);
    }
}
