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

/** The charts of one match over time. Each point is an average since the checkpoint before. */
public record StoryCharts(Money money, long type, Story story, OptionalLong triggeredAt, Chart.Scale time) {
    private static final int MOST_ACTIONS_SHOWN = 8;
    private static final int MOST_ACTIONS_NAMED = 4;

    // A point averages over so many turns of every action, unless that would leave a short match too few points.
    private static final long LEAST_ROUNDS = 8;
    private static final int LEAST_POINTS = 16;

    /** A measure of the stretch between two checkpoints. */
    private interface Average {
        double between(Story.Checkpoint from, Story.Checkpoint to);
    }

    /** Takes a utility to compare with, in micros, and its name. */
    public List<Chart> charts(String referenceName, double reference) {
        return List.of(
                prices(),
                shares(),
                overTime("Utility per period")
                        .markY(referenceName, money.fromMicros(reference))
                        .add("utility", 0, Chart.Style.STEPS, utility()));
    }

    public Chart prices() {
        List<Integer> shown = shownActions();

        Chart prices = overTime("Prices: each action's expected payment").markY("θ", money.fromMicros((double) type));
        if (story.checkpoints().get(0).offers().isEmpty()) {
            prices = overTime("Prices: the payment for a win").markY("θ", money.fromMicros((double) type));
            prices.add(
                    "paid",
                    0,
                    Chart.Style.STEPS,
                    points((from, to) ->
                            money.fromMicros((double) (to.paid() - from.paid()) / (double) (to.won() - from.won()))));
        } else {
            for (int action : shown.subList(1, shown.size())) {
                prices.add(
                        "action " + action,
                        shown.indexOf(action),
                        Chart.Style.STEPS,
                        points((from, to) ->
                                money.fromMicros((double) to.offers().get(action))));
            }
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
            shares.add(
                    "the others",
                    MOST_ACTIONS_SHOWN,
                    Chart.Style.SHARES,
                    points((from, to) -> 1
                            - shown.stream()
                                    .mapToDouble(action -> share(from, to, action))
                                    .sum()));
        }
        markEliminations(shares);

        return shares;
    }

    public Chart paidAndUtility() {
        return overTime("Payment and utility per period")
                .markY("θ", money.fromMicros((double) type))
                .add(
                        "payment",
                        Chart.ORANGE,
                        Chart.Style.STEPS,
                        points((from, to) -> money.fromMicros(
                                (double) (to.paid() - from.paid()) / (double) (to.period() - from.period()))))
                .add("utility", Chart.BLUE, Chart.Style.STEPS, utility());
    }

    private List<Chart.Point> utility() {
        return points((from, to) ->
                money.fromMicros((double) (type * (to.won() - from.won()) - (to.paid() - from.paid()))
                        / (double) (to.period() - from.period())));
    }

    private Story.Checkpoint end() {
        return story.checkpoints().get(story.checkpoints().size() - 1);
    }

    /** Action 0 and the most played of the others, in ascending order. */
    private List<Integer> shownActions() {
        List<Long> plays = end().plays();
        return IntStream.range(0, plays.size())
                .boxed()
                .sorted(Comparator.comparingLong(action -> action == 0 ? Long.MIN_VALUE : -plays.get(action)))
                .limit(MOST_ACTIONS_SHOWN)
                .sorted()
                .toList();
    }

    /** Eliminations too close to label apart share a mark. */
    private void markEliminations(Chart chart) {
        Map<Long, List<Integer>> byTime = story.eliminations().keySet().stream()
                .collect(Collectors.groupingBy(
                        action -> (long) (2 * Math.log10((double) eliminatedAt(action))),
                        TreeMap::new,
                        Collectors.toList()));
        byTime.values()
                .forEach(actions -> chart.markX(
                        "drops "
                                + (actions.size() > MOST_ACTIONS_NAMED
                                        ? actions.size() + " actions"
                                        : actions.stream().map(String::valueOf).collect(Collectors.joining(", "))),
                        (double) actions.stream()
                                .mapToLong(this::eliminatedAt)
                                .max()
                                .orElseThrow()));
    }

    private long eliminatedAt(int action) {
        return story.eliminations().getOrDefault(action, 0L);
    }

    private Chart overTime(String title) {
        Chart chart = new Chart(title).x("period", time).y("", Chart.Scale.LINEAR);
        triggeredAt.ifPresent(period -> chart.markX("opts out", (double) period));
        return chart;
    }

    private static double share(Story.Checkpoint from, Story.Checkpoint to, int action) {
        return (double) (to.plays().get(action) - from.plays().get(action)) / (double) (to.period() - from.period());
    }

    private List<Chart.Point> points(Average measure) {
        List<Chart.Point> points = new ArrayList<>();
        Story.Checkpoint from =
                new Story.Checkpoint(0, 0, 0, Collections.nCopies(end().plays().size(), 0L), List.of());
        for (Story.Checkpoint to : story.checkpoints()) {
            // Over a few periods, shares and averages show only whose turn it was.
            if (to.period() - from.period()
                            >= Math.min(LEAST_ROUNDS * end().plays().size(), end().period() / LEAST_POINTS)
                    || to.period() == end().period()) {
                points.add(new Chart.Point((double) to.period(), measure.between(from, to)));
                from = to;
            }
        }
        return points;
    }
}
