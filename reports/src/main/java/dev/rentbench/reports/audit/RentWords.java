package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.AuditResult;
import dev.rentbench.audit.Finding;
import dev.rentbench.core.Money;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Unit;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Table;
import java.util.Optional;

/**
 * Puts into words what one learner keeps at one horizon. An audit's verdict and a comparison of learners share these
 * phrases, so that in both a searched figure is "at most", and only a proof says "at least".
 */
record RentWords(AuditResult audit, Finding finding, IntervalFormat format) {
    /** A lower floor prints as 0%, so it is not presented as a guarantee. */
    private static final double LEAST_FLOOR = 0.01;

    /** One share of the rent is far below another if it is lower by more than this. */
    private static final double FAR_BELOW = 0.2;

    /** Returns whether the learner is proved to keep some of its rent. */
    boolean isProved() {
        return finding.rentFloor() >= LEAST_FLOOR;
    }

    /** Returns whether a real attack has been found that leaves the learner little of its rent. */
    boolean isRobbed() {
        return kept().mean() < Table.LITTLE_RENT;
    }

    boolean hasRent() {
        return !Double.isNaN(kept().mean());
    }

    /** Returns a verb phrase for the proved floor, as in "keeps at least 80% of its rent against ...". */
    String proved() {
        return "keeps at least " + Figures.percentAtLeast(finding.rentFloor())
                + " of its rent against any principal that earns as much as the best attack found";
    }

    /**
     * Returns a clause that says that the learner has no guarantee. A floor too low to be one still comes first.
     *
     * @param learner the learner's name, or a pronoun for it
     */
    String unproved(String learner) {
        if (!Double.isNaN(finding.rentFloor())) {
            return "The proved floor is only " + Figures.percentAtLeast(finding.rentFloor())
                    + ", so no rent is guaranteed for " + learner;
        }
        return (finding.ceiling() < Money.MAX_PRICE ? "Only a ceiling on revenue" : "Nothing") + " is proved for "
                + learner;
    }

    /**
     * Returns a verb phrase for what the learner keeps under the best attack, and against a seller that is told its
     * type. If no type has a rent, it gives the two sellers' revenues instead.
     */
    String searchedAndTold() {
        if (hasRent()) {
            return atMost(kept()) + ", and a seller that is told its type leaves it at most " + share(keptIfTold());
        }
        String revenue = "has no rent to keep, and a seller takes at least " + money(AuditMeasure.REVENUE.of(finding))
                + " a period from it";
        return hasOneType()
                ? revenue
                : revenue + ", or at least " + money(AuditMeasure.REVENUE_IF_TOLD.of(finding)) + " if told its type";
    }

    /** Returns a warning if the learner keeps far less once the seller is told its type. */
    Optional<String> restsOnHiding() {
        if (!(kept().mean() > 0 && isFarBelow(keptIfTold(), kept()))) {
            return Optional.empty();
        }
        String safety = keptIfTold().mean() < Table.LITTLE_RENT ? "Its safety" : "Much of its safety";
        return Optional.of(safety + " rests only on hiding its type"
                + (isProved()
                        ? ", and only the floor is proved."
                        : ", which a seller may read in a way not tried here."));
    }

    /** Returns a warning if the time budget ended the search early. */
    Optional<String> cutShort() {
        return finding.cutShort()
                ? Optional.of("The budget cut the search short, so a whole search may leave it far less.")
                : Optional.empty();
    }

    boolean hasOneType() {
        return audit.population().types().size() == 1;
    }

    Estimate kept() {
        return AuditMeasure.RENT_KEPT.of(finding);
    }

    Estimate keptIfTold() {
        return AuditMeasure.RENT_IF_TOLD.of(finding);
    }

    /** Formats an amount of micros in the user's currency, with its margin. */
    String money(Estimate micros) {
        return figure(Unit.MONEY_PER_PERIOD, micros);
    }

    String figure(Unit unit, Estimate estimate) {
        return format.entry(unit, audit.population().money(), estimate).text();
    }

    /**
     * Compares two shares of the rent, for a warning. Margins are ignored, so that a noisy audit never withholds one. A
     * share above 1 counts as 1, since it shows only that the search was weak.
     */
    static boolean isFarBelow(Estimate share, Estimate other) {
        return Math.min(1, other.mean()) - share.mean() > FAR_BELOW;
    }

    /** Returns a verb phrase for a share of the rent that a search found, which is an upper limit. */
    String atMost(Estimate kept) {
        return kept.mean() > 0
                ? "keeps at most " + share(kept) + " of its rent"
                : "loses all of its rent, keeping at most " + share(kept);
    }

    String share(Estimate share) {
        return figure(Unit.SHARE_OF_RENT, share);
    }
}
