package dev.rentbench.reports.audit;

import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Unit;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes a figure together with the margin of its 95% interval. */
enum IntervalFormat {
    /** Uses only ASCII, which every terminal can show. */
    TERMINAL(" +/- "),
    PAGE(" ± ");

    /** A margin of fewer percentage points than this is given to one decimal. */
    private static final double WHOLE_POINTS_FROM = 10;

    private static final int DIGITS_OF_A_TOTAL = 2;

    private final String sign;

    IntervalFormat(String sign) {
        this.sign = sign;
    }

    /**
     * Formats an estimate, whose money is in micros. A figure without randomness stands alone. Any other margin is
     * rounded up, so that it never reads as 0.
     */
    Table.Entry entry(Unit unit, Money money, Estimate estimate) {
        Table.Entry figure = Table.of(unit, money, estimate.mean());
        if (Double.isNaN(estimate.mean()) || !(estimate.margin() > 0)) {
            return figure;
        }
        double margin = unit.shown(money, estimate.margin());
        String text = switch (unit) {
            case MONEY_PER_PERIOD, PROVED_MONEY -> roundedUp(margin, new BigDecimal(figure.text()).scale());
            case MONEY_IN_TOTAL ->
                Figures.compact(
                        new BigDecimal(margin, new MathContext(DIGITS_OF_A_TOTAL, RoundingMode.UP)).doubleValue(),
                        DIGITS_OF_A_TOTAL);
            case SHARE, PROVED_SHARE, SHARE_OF_RENT ->
                roundedUp(100 * margin, 100 * margin < WHOLE_POINTS_FROM ? 1 : 0) + "%";
        };
        return new Table.Entry(figure.text() + sign + text, figure.value(), figure.tone());
    }

    private static String roundedUp(double value, int decimals) {
        return new BigDecimal(Figures.full(value))
                .setScale(decimals, RoundingMode.UP)
                .toPlainString();
    }
}
