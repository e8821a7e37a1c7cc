package dev.rentbench.reports.audit;

import dev.rentbench.audit.AuditMeasure;
import dev.rentbench.audit.choice.Candidate;
import dev.rentbench.audit.choice.Merits;
import dev.rentbench.audit.choice.Merits.Criterion;
import dev.rentbench.audit.choice.Recommendation;
import dev.rentbench.core.text.Numbers;
import dev.rentbench.experiments.results.Estimate;
import dev.rentbench.experiments.results.Unit;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Writes the recommendation among several learners as sentences. The first says which learner to run, what is proved of
 * it, and whether its regret is near-linear.
 */
final class Advice {
    private static final int MOST_LEARNERS_NAMED = 5;

    private final List<Candidate> candidates;
    private final Recommendation advice;
    private final IntervalFormat format;
    private final Candidate chosen;
    private final RentWords words;

    Advice(List<Candidate> candidates, Recommendation advice, IntervalFormat format) {
        this.format = format;
        this.candidates = candidates;
        this.advice = advice;
        chosen = candidate(advice.chosen());
        words = words(chosen);
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>(List.of(headline()));
        if (words.isProved()) {
            sentences.add("It " + words.searchedAndTold() + ".");
        }
        words.restsOnHiding().ifPresent(sentences::add);
        sentences.add("It earns " + words.money(chosen.honest()) + " a period in your market, and "
                + underAttack(chosen) + ". Its worst regret is " + regret(chosen) + ".");
        tie().ifPresent(sentences::add);
        sentences.add(advice.betterIn(Criterion.MARKET)
                .map(this::earnsMore)
                .orElse("No learner listed earns clearly more in your market."));
        advice.betterIn(Criterion.ATTACK).map(this::keepsMore).ifPresent(sentences::add);
        advice.betterIn(Criterion.REGRET)
                .map(other -> other.learner() + " has the least regret, " + regret(candidate(other)) + ".")
                .ifPresent(sentences::add);
        provedAlternative().ifPresent(sentences::add);
        closeCall().ifPresent(sentences::add);
        List<String> cutShort = candidates.stream()
                .filter(candidate -> candidate.finding().cutShort())
                .map(Candidate::learner)
                .toList();
        if (!cutShort.isEmpty()) {
            sentences.add("The budget cut the search short for " + Figures.list(cutShort, MOST_LEARNERS_NAMED)
                    + ", so a whole search may leave far less, and may change this choice.");
        }
        if (candidates.stream().anyMatch(Candidate::isApproximate)) {
            sentences.add("Some of these figures are approximate, from tau-leaping.");
        }
        return sentences;
    }

    private String headline() {
        String run = "At T = " + Numbers.brief(chosen.horizon()) + ", run " + chosen.learner()
                + (chosen.hasNearLinearRegret() ? ", although its regret is near-linear" : "");
        if (words.isProved()) {
            return run + ". Proved: it " + words.proved() + ".";
        }
        return run + ". " + words.unproved("it") + ": it " + words.searchedAndTold() + ".";
    }

    private Optional<String> tie() {
        List<String> others = advice.levelWithChosen();
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of("The figures do not separate it from " + Figures.list(others, MOST_LEARNERS_NAMED)
                        + ". A tie goes to a learner without near-linear regret, then to one with a proof, and then"
                        + " to the first listed.");
    }

    private String earnsMore(Merits other) {
        OptionalDouble breakEven = advice.breakEven(other);
        String chance = breakEven.isPresent()
                ? " On those figures it is better only if the chance of an attack is under about "
                        + Figures.significant(100 * breakEven.getAsDouble(), 2) + "%."
                : "";
        return other.learner() + " earns more in your market, "
                + words.money(candidate(other).honest()) + ", and " + underAttack(candidate(other))
                + ofRegret(other) + "." + chance;
    }

    private String keepsMore(Merits other) {
        return other.learner() + " does best against attacks, with " + underAttack(candidate(other)) + ", but earns "
                + words.money(candidate(other).honest()) + " in your market" + ofRegret(other) + ".";
    }

    /** Gives the figure in the table's column "under attack", and the one in "if told" too if that is lower. */
    private String underAttack(Candidate candidate) {
        String attacked = words.money(candidate.attacked());
        String told = words.money(candidate.told());
        return "at most " + attacked + " under attack"
                + (candidate.told().mean() < candidate.attacked().mean() && !told.equals(attacked)
                        ? " (at most " + told + " if the seller is told its type)"
                        : "");
    }

    /** Returns a clause on a learner that the advice mentions, if its regret is a reason not to run it. */
    private String ofRegret(Merits other) {
        return other.learns() ? "" : "; its worst regret is " + regret(candidate(other));
    }

    private Optional<String> provedAlternative() {
        return candidates.stream()
                .filter(other -> !words.isProved() && words(other).isProved())
                .max(Comparator.comparingDouble(other -> other.finding().rentFloor()))
                .map(other -> "If you need a guarantee, it is proved that " + other.learner() + " "
                        + words(other).proved() + ".");
    }

    /** Names a learner whose lead over the chosen one was ignored for its noise, taking the largest such lead. */
    private Optional<String> closeCall() {
        record Lead(Merits learner, Criterion criterion, Estimate size) {}
        return Arrays.stream(Criterion.values())
                .flatMap(criterion -> advice.perhapsBetterIn(criterion).stream()
                        .map(other -> new Lead(other, criterion, other.leadOver(advice.chosen(), criterion))))
                .max(Comparator.comparingDouble(lead -> lead.size().mean()))
                .map(lead -> lead.learner().learner() + " leads it by " + words.money(lead.size()) + " a period "
                        + switch (lead.criterion()) {
                            case MARKET -> "in your market";
                            case ATTACK -> "in counted utility under attack";
                            case REGRET -> "in regret";
                        }
                        + ", which is too close to count. More --replications may settle that.");
    }

    private String regret(Candidate candidate) {
        if (!candidate.isRegretKnown()) {
            return "unknown, because its matches could not be played";
        }
        Estimate total = AuditMeasure.WORST_REGRET.of(candidate.finding());
        double perPeriod = candidate
                .audit()
                .population()
                .money()
                .fromMicros(candidate.merits().regret().mean());
        return words.figure(Unit.MONEY_IN_TOTAL, total) + ", or " + Figures.compact(perPeriod, 2) + " a period"
                + (candidate.hasNearLinearRegret() ? ", which is near-linear at this horizon" : "");
    }

    private Candidate candidate(Merits merits) {
        return candidates.stream()
                .filter(candidate -> candidate.learner().equals(merits.learner()))
                .findFirst()
                .orElseThrow();
    }

    private RentWords words(Candidate candidate) {
        return new RentWords(candidate.audit(), candidate.finding(), format);
    }
}
