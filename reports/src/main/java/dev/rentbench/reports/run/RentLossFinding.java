package dev.rentbench.reports.run;

import static dev.rentbench.reports.run.Standings.meanUtility;

import dev.rentbench.experiments.results.PairingSummary;
import dev.rentbench.experiments.results.RunSummary;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * Writes the sentences that say which learners lost their rent, and how much of it. Each learner is judged at its
 * longest horizon, against the principal that takes the most revenue from it.
 */
record RentLossFinding(RunSummary summary) {
    private static final int MAX_LEARNERS_NAMED = 6;
    private static final String DEFINITIONS = "A learner bids for a buyer in T auctions. "
            + "The buyer's rent is what it would gain under the seller's best fixed prices.";
    private static final String AT_MOST = "Read that as \"at most\".";
    private static final List<String> NUMBER_WORDS =
            List.of("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten");

    /**
     * Returns each learner's results against the seller that earns most from it, starting with the learner that keeps
     * the smallest share of its rent (the buyer's gain under the seller's best fixed prices). If those prices leave no
     * buyer any gain, the order is by the learner's gain per period instead.
     */
    List<PairingSummary> worstFirst() {
        return summary.mostLucrative().stream()
                .sorted(Comparator.comparingDouble(
                        pairing -> hasRent(pairing) ? pairing.market().rentKept() : meanUtility(pairing)))
                .toList();
    }

    /**
     * Returns a headline that can be read alone, followed by the details, on how much of the buyer's gain each learner
     * loses to the sellers. The list is empty in an unfinished run where no learner has results yet for every type
     * (value of a win).
     */
    List<String> sentences() {
        List<PairingSummary> all = worstFirst();
        if (all.isEmpty()) {
            return List.of();
        }
        List<PairingSummary> worst = tiedWith(all.get(0), all);
        List<PairingSummary> losers =
                all.stream().filter(RentLossFinding::losesMostRent).toList();
        List<String> sentences = new ArrayList<>();
        if (!losers.isEmpty()) {
            sentences.add(headline(losers, all.size()));
        }
        if (losers.size() > worst.size()) {
            sentences.add("They are " + names(losers) + ", " + conditions(losers)
                    + (isApproximate(losers) ? " (partly approximate)." : "."));
            sentences.add(rankSentence(worst, "worst"));
        } else {
            sentences.add(StringUtils.capitalize(conditions(worst)) + ", " + names(worst)
                    + (worst.size() == 1 ? " " : worst.size() == 2 ? " both " : " each ") + outcome(worst) + ".");
        }
        if (hasRent(all.get(0))) {
            sentences.add(losers.isEmpty() ? 1 : 2, DEFINITIONS);
            greatestLoss(worst).ifPresent(sentences::add);
        }
        if (worst.size() < all.size()) {
            PairingSummary best = all.get(all.size() - 1);
            boolean keepsSome = hasRent(best) ? best.market().rentKept() > 0 : meanUtility(best) > 0;
            sentences.add(rankSentence(tiedWith(best, all), "best") + (keepsSome ? " " + AT_MOST : ""));
        }
        harmByOtherPrincipals(all).ifPresent(sentences::add);
        return sentences;
    }

    private String headline(List<PairingSummary> losers, int learners) {
        String seller = losers.stream().allMatch(this::principalAdapts) ? "an adaptive seller." : "a seller.";
        if (losers.size() == 1) {
            return names(losers) + " loses most of its rent to " + seller;
        }
        String count = losers.size() < learners
                ? StringUtils.capitalize(inWords(losers.size())) + " of " + inWords(learners)
                : learners == 2 ? "Both" : "All " + inWords(learners);
        return count + " learners lose most of their rent to " + seller;
    }

    /**
     * Returns the results whose outcome, once rounded for printing, is the same as that of the given one. The report
     * names these learners together, so that it never ranks one above another on a difference that it does not show.
     */
    private List<PairingSummary> tiedWith(PairingSummary pairing, List<PairingSummary> all) {
        return all.stream()
                .filter(other -> roundedOutcome(other).equals(roundedOutcome(pairing)))
                .toList();
    }

    private String roundedOutcome(PairingSummary pairing) {
        // The outcome reads "loses all of its rent and more" for every negative share kept, so the percentage is added
        // to tell such shares apart.
        return outcome(pairing, 1)
                + Figures.percent(Math.min(0, pairing.market().rentKept()));
    }

    private String rankSentence(List<PairingSummary> tied, String rank) {
        return names(tied) + (tied.size() == 1 ? " fares " : " fare ") + rank + ": " + conditions(tied)
                + (tied.size() == 1 ? ", it " : ", they ") + outcome(tied) + ".";
    }

    /**
     * Returns a sentence on the learners that keep most of their rent (the buyer's gain under the seller's best fixed
     * prices) against the seller that earns most, but lose most of it to an adaptive seller that earns less. The
     * sentence gives the first such learner's loss and names the others.
     */
    private Optional<String> harmByOtherPrincipals(List<PairingSummary> mostLucrative) {
        List<PairingSummary> harmed = mostLucrative.stream()
                .filter(pairing -> !losesMostRent(pairing))
                .flatMap(pairing -> summary.atLongestHorizon().getOrDefault(pairing.learner(), List.of()).stream()
                        .filter(other ->
                                losesMostRent(other) && other.market().hasEveryType() && principalAdapts(other))
                        .max(Comparator.comparingDouble(other -> other.market().revenue()))
                        .stream())
                .toList();
        String others =
                harmed.size() > 1 ? ". Over half is also lost by " + names(harmed.subList(1, harmed.size())) : "";
        return harmed.stream()
                .findFirst()
                .map(first -> "A seller that earns less revenue can still do harm: " + first.learner() + " "
                        + outcome(List.of(first)) + " against " + first.shortPrincipal() + others + ".");
    }

    /**
     * Returns a phrase for the seller and the match length T of these results, such as "against bait at T = 1e12",
     * where "bait" is a seller's name.
     */
    private static String conditions(List<PairingSummary> pairings) {
        PairingSummary first = pairings.get(0);
        boolean onePrincipal =
                pairings.stream().allMatch(pairing -> pairing.shortPrincipal().equals(first.shortPrincipal()));
        boolean oneHorizon = pairings.stream().allMatch(pairing -> pairing.horizon() == first.horizon());
        return "against " + (onePrincipal ? first.shortPrincipal() : "the seller that earns most from each")
                + (oneHorizon ? RunFinding.atHorizon(first.horizon()) : ", at the longest horizon of each");
    }

    private static String names(List<PairingSummary> pairings) {
        return Figures.list(pairings.stream().map(PairingSummary::learner).toList(), MAX_LEARNERS_NAMED);
    }

    private String outcome(List<PairingSummary> tied) {
        return outcome(tied.get(0), tied.size()) + Approximation.label(isApproximate(tied));
    }

    /**
     * Returns a verb phrase such as "keeps 11% of its rent". The rent is the buyer's gain under the seller's best fixed
     * prices. If those leave no buyer any gain, the phrase gives the gain or loss per period instead.
     *
     * @param learners how many learners the sentence is about, which decides whether the verb is singular or plural
     */
    private String outcome(PairingSummary pairing, int learners) {
        if (hasRent(pairing)) {
            return Figures.describeRentKept(pairing.market().rentKept(), learners);
        }
        double utility = meanUtility(pairing);
        return (utility < 0 ? "lose" : "keep") + (learners == 1 ? "s " : " ") + money(Math.abs(utility)) + " per period"
                + (utility < 0 ? " outright" : "") + (pairing.cells().size() > 1 ? ", averaged over the types" : "");
    }

    /**
     * Returns a sentence on the buyer, identified by its value of a win, whose gain in these results falls furthest
     * below its gain under the seller's best fixed prices. There is no sentence if no buyer falls short, or if the
     * shortfall rounds to 0.
     */
    private Optional<String> greatestLoss(List<PairingSummary> tied) {
        PairingSummary worst = Collections.max(
                tied, Comparator.comparingDouble(each -> each.market().greatestLoss()));
        String loss = money(Math.max(0, worst.market().greatestLoss()));
        String sentence =
                "With %s, a buyer who values a win at %s is %s per period worse off than under the fixed prices."
                        .formatted(
                                worst.learner(), worst.market().greatestLoser().type(), loss);
        return loss.equals(money(0)) ? Optional.empty() : Optional.of(sentence);
    }

    private boolean principalAdapts(PairingSummary pairing) {
        return summary.principal(pairing.principal()).adapts();
    }

    private static boolean losesMostRent(PairingSummary pairing) {
        return pairing.market().rentKept() < Table.LITTLE_RENT;
    }

    private static boolean isApproximate(List<PairingSummary> pairings) {
        return pairings.stream().anyMatch(PairingSummary::isApproximate);
    }

    private static boolean hasRent(PairingSummary pairing) {
        return !Double.isNaN(pairing.market().rentKept());
    }

    private static String inWords(int count) {
        return count < NUMBER_WORDS.size() ? NUMBER_WORDS.get(count) : Integer.toString(count);
    }

    private String money(double micros) {
        return Figures.money(summary.description().money(), micros);
    }
}
