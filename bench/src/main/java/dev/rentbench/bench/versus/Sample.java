package dev.rentbench.bench.versus;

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

/** Many pairs of matches of one bout. In a pair the learners share the outcomes' seed, and each has its own for its draws. */
final class Sample {
    /** What is measured in a span of periods. */
    private enum Kind {
        SHARE,
        /** The sum of the squared shares, which shows a spread that differs where no mean does. */
        CONCENTRATION,
        PAYOFF
    }

    private record Measure(Kind kind, int action, int fromMark, int toMark, PairedSum sum) {}

    /** With more, the shares of the highest actions are measured together. */
    private static final int MOST_ACTIONS = 17;

    private static final int MOST_SPANS = 5;
    private static final int SPAN_FACTOR = 4;

    private final Bout bout;
    private final Side firstSide;
    private final Side secondSide;
    private final Match first;
    private final Match second;
    /** The periods after which totals are taken, from 0. The last period is a span of its own. */
    private final long[] marks;

    private final List<Measure> measures = new ArrayList<>();
    private int pairs;

    Sample(Bout bout, Side first, Side second) {
        this.bout = bout.watch() == Bout.Watch.PERIODS ? bout.watching(Bout.Watch.BLOCKS) : bout;
        firstSide = first;
        secondSide = second;
        this.first = bout.match(first);
        this.second = bout.match(second);
        marks = LongStream.concat(
                        LongStream.of(0, bout.periods() - 1),
                        LongStream.iterate(bout.periods(), mark -> mark / SPAN_FACTOR)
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
     * Why a pair could not be finished.
     *
     * @param oneSided whether just one learner failed, in a game that it does not refuse
     */
    record Failure(String message, boolean oneSided) {}

    /** Plays one more pair. After a failure, the next call plays the same one again. */
    Optional<Failure> playPair() {
        long number = pairs + 1L;
        try (Playing a = new Playing(bout, first, number, number);
                Playing b = new Playing(bout, second, number, -number)) {
            List<Story.Checkpoint> ofFirst = totals(a);
            List<Story.Checkpoint> ofSecond = totals(b);
            if (ofFirst.size() < marks.length || ofSecond.size() < marks.length) {
                return Optional.of(new Failure(
                        Lockstep.failure(firstSide, a, secondSide, b),
                        a.failure().isPresent() != b.failure().isPresent() && !a.refuses() && !b.refuses()));
            }
            measures.forEach(measure -> measure.sum().add(value(measure, ofFirst), value(measure, ofSecond)));
            pairs++;
            return Optional.empty();
        }
    }

    Bout bout() {
        return bout;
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

    Likeness.Tested summary(double limit) {
        double shift = measures.stream()
                .filter(measure ->
                        measure.kind() == Kind.SHARE && measure.fromMark() == 0 && measure.toMark() == marks.length - 1)
                .mapToDouble(measure -> measure.sum().detectableShift(limit))
                .max()
                .orElseThrow();
        return new Likeness.Tested(bout.describe(), bout.periods(), pairs, highestScore(), shift);
    }

    /** The measure that differs most clearly, as a sentence; a share if any passes the limit, since it is the easiest to read. */
    String clearestDifference(double limit) {
        Measure measure = clearest(limit);
        long from = marks[measure.fromMark()] + 1;
        long to = marks[measure.toMark()];
        String what = switch (measure.kind()) {
            case SHARE ->
                "the mean share of action " + measure.action()
                        + (measure.action() == MOST_ACTIONS - 1 && bout.actions() > MOST_ACTIONS ? " and above" : "");
            case CONCENTRATION -> "the mean sum of the actions' squared shares";
            case PAYOFF -> "the mean payoff";
        };
        return (from == to ? "In period " + from : "In periods " + from + " to " + to) + ", over "
                + Figures.count(pairs, "match", "matches") + " each, " + what + " is "
                + Figures.compact(measure.sum().firstMean(), 4) + " for " + firstSide.label() + " and "
                + Figures.compact(measure.sum().secondMean(), 4) + " for " + secondSide.label() + ".";
    }

    /** The mean share, span by span, of the action that differs most clearly. */
    Likeness.Trace trace(double limit) {
        int action = clearest(limit).action();
        List<Measure> spans = measures.stream()
                .filter(measure -> measure.kind() == Kind.SHARE && measure.action() == action)
                .limit(Math.max(1, marks.length - 2))
                .toList();
        return new Likeness.Trace(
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
        for (int action = 0; action < Math.min(bout.actions(), MOST_ACTIONS); action++) {
            measures.add(new Measure(Kind.SHARE, action, from, to, new PairedSum()));
        }
        measures.add(new Measure(Kind.CONCENTRATION, 1, from, to, new PairedSum()));
        measures.add(new Measure(Kind.PAYOFF, 1, from, to, new PairedSum()));
    }

    /** One for each mark, up to a failure. */
    private List<Story.Checkpoint> totals(Playing playing) {
        List<Story.Checkpoint> totals = new ArrayList<>();
        for (int mark = 0; mark < marks.length; mark++) {
            playing.play(mark == 0 ? 0 : marks[mark] - marks[mark - 1]);
            if (playing.failure().isEmpty()) {
                totals.add(playing.totals());
            }
        }
        return totals;
    }

    private double value(Measure measure, List<Story.Checkpoint> totals) {
        Story.Checkpoint from = totals.get(measure.fromMark());
        Story.Checkpoint to = totals.get(measure.toMark());
        double periods = (double) (to.period() - from.period());
        if (measure.kind() == Kind.PAYOFF) {
            return (double) (bout.type() * (to.won() - from.won()) - (to.paid() - from.paid())) / Money.UNIT / periods;
        }
        boolean squared = measure.kind() == Kind.CONCENTRATION;
        int last = squared || measure.action() == MOST_ACTIONS - 1 ? bout.actions() - 1 : measure.action();
        double sum = 0;
        for (int action = squared ? 0 : measure.action(); action <= last; action++) {
            double share = (double) (to.plays().get(action) - from.plays().get(action)) / periods;
            sum += squared ? share * share : share;
        }
        return sum;
    }
}
