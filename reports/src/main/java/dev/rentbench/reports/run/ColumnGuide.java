package dev.rentbench.reports.run;

import dev.rentbench.reports.table.Table;
import java.util.List;

/** Explains the columns of a run's tables, in the same words in the terminal and on the page. */
final class ColumnGuide {
    /**
     * Each line is a column's heading, a colon and the column's meaning. The columns "Rev*" and "of best" have no lines
     * of their own, and are explained on the line of the column that they accompany.
     */
    private static final String MEANINGS = """
            revenue: what the seller takes per period. Rev*: what its best fixed prices would take.
            rent kept, at most: the learner's gain as a share of its rent, for the type that keeps least. \
            Below 0% is a loss.
            lost a period: the rent minus the learner's gain, for the buyer type (value of a win) that loses most.
            utility: the learner's gain per period, which is the value won minus the price paid.
            95% +/-: the margin of error of the utility, at 95% confidence.
            u*: the rent of a buyer of this type. A type is the buyer's value of a win.
            regret: how much less the learner gained over the whole match than the best single action would have.
            best fixed bid: the utility of the best single bid, chosen with hindsight and made in every period.
            best fixed action: the utility of the best single action, chosen with hindsight and played in every period.
            short by: that best utility minus the learner's. of best: the learner's utility as a share of the best.
            opted out: the share of matches in which the learner stopped bidding for good.
            """;

    private ColumnGuide() {}

    /** Returns a line of explanation for each column of the tables that needs one, without repeats. */
    static List<String> of(List<Table> tables) {
        return MEANINGS.lines()
                .filter(line -> tables.stream().anyMatch(table -> table.header().contains(line.split(":", 2)[0])))
                .toList();
    }
}
