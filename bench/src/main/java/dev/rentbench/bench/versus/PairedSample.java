package dev.rentbench.bench.versus;

import dev.rentbench.bench.versus.DecisionResult.SampleSummary;
import dev.rentbench.bench.versus.DecisionResult.Trace;
import dev.rentbench.core.Money;
import dev.rentbench.core.Story;
import dev.rentbench.core.engine.Match;
import dev.rentbench.experiments.text.Figures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Plays one test match many times with each of two learners, and accumulates statistics of their play. In each pair of
 * plays the learners share the seed of the outcomes, but have different seeds for their own random draws.
 */
final class PairedSample {
    /** The quantities that are measured over a span of periods. */
    private enum Kind {
        /** The share of the periods in which one action was played. */
        SHARE,
        /**
         * The sum of the actions' squared shares. It detects learners that have the same mean shares but concentrate
         * their play differently within a match.
         */
        CONCENTRATION,
        PAYOFF
    }

    private record Measure(Kind kind, int action, int fromMark, int toMark, PairedSum sum) {}

    /**
     * The most actions whose shares are measured separately. In a larger game, the last measure covers all the
     * remaining actions together.
     */
    private static final int MOST_ACTIONS = 17;

    private static final int MOST_SPANS = 5;
    private static final int SPAN_FACTOR = 4;

    private final TestMatch match;
    private final Match first;
    private final Match second;
    /**
     * The periods after which totals are taken, starting with 0. They divide the match into spans that grow
     * geometrically, and the final period forms a span of its own.
     */
    private final long[] marks;

    private final List<Measure> measures = new ArrayList<>();
    private int pairs;

    PairedSample(TestMatch match, Side first, Side second) {
        this.match = match.comparingTotals();
        this.first = match.playedBy(first);
        this.second = match.playedBy(second);
        marks = LongStream.concat(
                        LongStream.of(0, match.periods() - 1),
                        LongStream.iterate(match.periods(), mark -> mark / SPAN_FACTOR)
                                .limit(MOST_SPANS))
                .distinct()
                .sorted()
                .toArray();
        for (int to = 1; to < marks.length; to++) {
            measure(to - 1, to);
        }
        measure(0, marks.length - 1);
    }

    /**
     * Why the match could not be finished by both learners.
     *
     * @param oneSided whether exactly one learner failed, and not because it declines this game
     */
    record Failure(String message, boolean oneSided) {}

    /**
     * Plays the match once more with each learner. If a learner fails, nothing is recorded, and the next call uses the
     * same seeds again.
     */
    Optional<Failure> playPair() {
        long number = pairs + 1L;
        try (LearnerRun a = new LearnerRun(match, first, number, number);
                LearnerRun b = new LearnerRun(match, second, number, -number)) {
            List<Story.Checkpoint> ofFirst = totals(a);
            List<Story.Checkpoint> ofSecond = totals(b);
            if (ofFirst.size() < marks.length || ofSecond.size() < marks.length) {
                boolean oneSided = a.failure().isPresent() != b.failure().isPresent() && !a.refuses() && !b.refuses();
                return Optional.of(new Failure(a.describeFailure(b), oneSided));
            }
            measures.forEach(measure -> measure.sum().add(value(measure, ofFirst), value(measure, ofSecond)));
            pairs++;
            return Optional.empty();
        }
    }

    TestMatch match() {
        return match;
    }

    int pairs() {
        return pairs;
    }

    int measures() {
        return measures.size();
    }

    double highestScore() {
        return measures.stream()
                .mapToDouble(measure -> measure.sum().score())
                .max()
                .orElseThrow();
    }

    SampleSummary summary(double limit) {
        double shift = measures.stream()
                .filter(measure ->
                        measure.kind() == Kind.SHARE && measure.fromMark() == 0 && measure.toMark() == marks.length - 1)
                .mapToDouble(measure -> measure.sum().detectableShift(limit))
                .max()
                .orElseThrow();
        return new SampleSummary(match.describe(), match.periods(), pairs, highestScore(), shift);
    }

    /**
     * Returns a sentence about the measured quantity that differs most clearly between the learners. An action's share
     * of the periods is preferred whenever the test statistic of such a share exceeds the limit, since a share is the
     * easiest quantity to understand.
     */
    String clearestDifference(double limit) {
        Measure measure = clearest(limit);
        long from = marks[measure.fromMark()] + 1;
        long to = marks[measure.toMark()];
        String what = switch (measure.kind()) {
            case SHARE ->
                "the mean share of action " + measure.action()
                        + (measure.action() == MOST_ACTIONS - 1 && match.actions() > MOST_ACTIONS ? " and above" : "");
            case CONCENTRATION -> "the mean sum of the actions' squared shares";
            case PAYOFF -> "the mean payoff";
        };
        return (from == to ? "In period " + from : "In periods " + from + " to " + to) + ", over "
                + Figures.count(pairs, "match", "matches") + " each, " + what + " is "
                + Figures.compact(measure.sum().firstMean(), 4) + " for "
                + first.briefing().learner() + " and "
                + Figures.compact(measure.sum().secondMean(), 4) + " for "
                + second.briefing().learner() + ".";
    }

    /**
     * Returns data for a chart: each learner's mean share, in each span of periods, of the action that differs most
     * clearly.
     */
    Trace trace(double limit) {
        int action = clearest(limit).action();
        List<Measure> spans = measures.stream()
                .filter(measure -> measure.kind() == Kind.SHARE && measure.action() == action)
                .limit(Math.max(1, marks.length - 2))
                .toList();
        return new Trace(
                "Action " + action + "'s mean share of the periods since the point before",
                spans.stream().map(span -> marks[span.toMark()]).toList(),
                spans.stream().map(span -> span.sum().firstMean()).toList(),
                spans.stream().map(span -> span.sum().secondMean()).toList());
    }

    private Measure clearest(double limit) {
        return Collections.max(
                measures,
                Comparator.<Measure, Boolean>comparing(measure ->
                                measure.kind() == Kind.SHARE && measure.sum().score() > limit)
                        .thenComparingDouble(measure -> measure.sum().score()));
    }

    private void measure(int from, int to) {
        for (int action = 0; action < Math.min(match.actions(), MOST_ACTIONS); action++) {
            measures.add(new Measure(Kind.SHARE, action, from, to, new PairedSum()));
        }
        measures.add(new Measure(Kind.CONCENTRATION, 1, from, to, new PairedSum()));
        measures.add(new Measure(Kind.PAYOFF, 1, from, to, new PairedSum()));
    }

    /**
     * Plays the match and returns the running totals after each period listed in {@link #marks}. The list is cut short
     * if the learner fails.
     */
    private List<Story.Checkpoint> totals(LearnerRun run) {
        List<Story.Checkpoint> totals = new ArrayList<>();
        for (int mark = 0; mark < marks.length; mark++) {
            run.play(mark == 0 ? 0 : marks[mark] - marks[mark - 1]);
            if (run.failure().isEmpty()) {
                totals.add(run.totals());
            }
        }
        return totals;
    }

    private double value(Measure measure, List<Story.Checkpoint> totals) {
        Story.Checkpoint from = totals.get(measure.fromMark());
        Story.Checkpoint to = totals.get(measure.toMark());
        double periods = (double) (to.period() - from.period());
        if (measure.kind() == Kind.PAYOFF) {
            return (double) (match.type() * (to.won() - from.won()) - (to.paid() - from.paid())) / Money.UNIT / periods;
        }
        boolean squared = measure.kind() == Kind.CONCENTRATION;
        int last = squared || measure.action() == MOST_ACTIONS - 1 ? match.actions() - 1 : measure.action();
        double sum = 0;
        for (int action = squared ? 0 : measure.action(); action <= last; action++) {
            double share = (double) (to.plays().get(action) - from.plays().get(action)) / periods;
            sum += squared ? share * share : share;
        }
        return sum;
    }
}
