package dev.rentbench.reports.story;

import dev.rentbench.core.Money;
import dev.rentbench.core.Story;
import dev.rentbench.reports.page.Chart;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Draws the charts of one match over time. Shares, payments and utility are averages over the periods since the
 * previous point.
 *
 * @param type the agent's value of a win, in micros
 * @param triggeredAt the period in which the learner opted out for good, if it did
 * @param time the scale of the time axis
 */
public record StoryCharts(Money money, long type, Story story, OptionalLong triggeredAt, Chart.Scale time) {
    private static final int MAX_ACTIONS_SHOWN = 8;
    private static final int MAX_ACTIONS_NAMED = 4;

    /**
     * Many learners play the actions in turn, so an average over a few periods shows only whose turn it was. A point of
     * a chart therefore covers enough periods to play every action this many times.
     */
    private static final long MIN_ROUNDS = 8;

    /** In a short match, a point may cover as little as 1/MIN_POINTS of the periods, so that the chart has detail. */
    private static final int MIN_POINTS = 16;

    /** Computes the value to plot for the periods between two checkpoints, which are snapshots of a match's totals. */
    private interface Average {
        double between(Story.Checkpoint from, Story.Checkpoint to);
    }

    /**
     * Returns the charts of one match over time: the prices, each action's share of the plays, and the buyer's gain per
     * period (utility).
     *
     * @param referenceName the label of a reference line in the chart of utility
     * @param reference the height of that line, in micros (the simulation's unit of money) per period
     */
    public List<Chart> charts(String referenceName, double reference) {
        return List.of(
                prices(),
                shares(),
                overTime("Utility per period")
                        .markY(referenceName, money.fromMicros(reference))
                        .add("utility", Chart.BLUE, Chart.Style.STEPS, utility()));
    }

    /**
     * Returns a chart of each action's expected payment over time. A replayed price log has no expected payments, so
     * its chart shows the average price paid for a win instead.
     */
    public Chart prices() {
        if (story.checkpoints().get(0).offers().isEmpty()) {
            Average perWin = (from, to) -> (double) (to.paid() - from.paid()) / (double) (to.won() - from.won());
            return withValueLine("Prices: the payment for a win")
                    .add("paid", Chart.BLUE, Chart.Style.STEPS, amounts(perWin));
        }
        Chart prices = withValueLine("Prices: each action's expected payment");
        List<Integer> shown = shownActions();
        for (int action : shown.subList(1, shown.size())) {
            Average offer = (from, to) -> (double) to.offers().get(action);
            prices.add("action " + action, shown.indexOf(action), Chart.Style.STEPS, amounts(offer));
        }
        return prices;
    }

    public Chart shares() {
        List<Integer> shown = shownActions();
        Chart shares = overTime("Share of plays");
        shown.forEach(action -> shares.add(
                "action " + action,
                shown.indexOf(action),
                Chart.Style.SHARES,
                points((from, to) -> share(from, to, action))));
        if (shown.size() < end().plays().size()) {
            Average rest = (from, to) -> 1
                    - shown.stream()
                            .mapToDouble(action -> share(from, to, action))
                            .sum();
            shares.add("the others", MAX_ACTIONS_SHOWN, Chart.Style.SHARES, points(rest));
        }
        markEliminations(shares);
        return shares;
    }

    public Chart paidAndUtility() {
        Average payment = (from, to) -> perPeriod(to.paid() - from.paid(), from, to);
        return withValueLine("Payment and utility per period")
                .add("payment", Chart.ORANGE, Chart.Style.STEPS, amounts(payment))
                .add("utility", Chart.BLUE, Chart.Style.STEPS, utility());
    }

    private List<Chart.Point> utility() {
        return amounts((from, to) -> perPeriod(type * (to.won() - from.won()) - (to.paid() - from.paid()), from, to));
    }

    private Story.Checkpoint end() {
        return story.checkpoints().get(story.checkpoints().size() - 1);
    }

    /** Returns the actions to draw, in ascending order: action 0, which opts out, and the most played of the others. */
    private List<Integer> shownActions() {
        List<Long> plays = end().plays();
        return IntStream.range(0, plays.size())
                .boxed()
                .sorted(Comparator.comparingLong(action -> action == 0 ? Long.MIN_VALUE : -plays.get(action)))
                .limit(MAX_ACTIONS_SHOWN)
                .sorted()
                .toList();
    }

    /**
     * Marks the periods at which the learner dropped actions. Labels that are close in time would overlap, so all the
     * drops in the same half-decade of a logarithmic time axis share one mark, placed at the last of them.
     */
    private void markEliminations(Chart chart) {
        Map<Long, List<Integer>> byTime = story.eliminations().keySet().stream()
                .collect(Collectors.groupingBy(
                        action -> (long) (2 * Math.log10((double) eliminatedAt(action))),
                        TreeMap::new,
                        Collectors.toList()));
        for (List<Integer> actions : byTime.values()) {
            String dropped = actions.size() > MAX_ACTIONS_NAMED
                    ? actions.size() + " actions"
                    : actions.stream().map(String::valueOf).collect(Collectors.joining(", "));
            long last = actions.stream().mapToLong(this::eliminatedAt).max().orElseThrow();
            chart.markX("drops " + dropped, (double) last);
        }
    }

    private long eliminatedAt(int action) {
        return story.eliminations().getOrDefault(action, 0L);
    }

    private Chart overTime(String title) {
        Chart chart = new Chart(title).x("period", time).y("", Chart.Scale.LINEAR);
        triggeredAt.ifPresent(period -> chart.markX("opts out", (double) period));
        return chart;
    }

    /** Starts a chart over time with a line at θ, the buyer's value of a win, to compare payments with. */
    private Chart withValueLine(String title) {
        return overTime(title).markY("θ", money.fromMicros((double) type));
    }

    private static double share(Story.Checkpoint from, Story.Checkpoint to, int action) {
        return perPeriod(to.plays().get(action) - from.plays().get(action), from, to);
    }

    private static double perPeriod(long total, Story.Checkpoint from, Story.Checkpoint to) {
        return (double) total / (double) (to.period() - from.period());
    }

    /** Returns the points of a series of amounts, converted from micros to the user's currency. */
    private List<Chart.Point> amounts(Average micros) {
        return points((from, to) -> money.fromMicros(micros.between(from, to)));
    }

    private List<Chart.Point> points(Average measure) {
        List<Chart.Point> points = new ArrayList<>();
        Story.Checkpoint from =
                new Story.Checkpoint(0, 0, 0, Collections.nCopies(end().plays().size(), 0L), List.of());
        long minPeriods = Math.min(MIN_ROUNDS * end().plays().size(), end().period() / MIN_POINTS);
        for (Story.Checkpoint to : story.checkpoints()) {
            if (to.period() - from.period() >= minPeriods || to.period() == end().period()) {
                points.add(new Chart.Point((double) to.period(), measure.between(from, to)));
                from = to;
            }
        }
        return points;
    }
}
