package dev.rentbench.bench.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.reports.jmh.JmhJson;
import dev.rentbench.reports.regression.Change;
import dev.rentbench.reports.regression.Comparison;
import dev.rentbench.reports.regression.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class DuelTest {
    private static final List<Entry> ENTRIES = Stream.of("a.B.one", "a.B.two", "a.B.three")
            .map(name -> new Entry(name, new TreeMap<>()))
            .toList();

    private final Random random = new Random(1);

    @Test
    void forksAlternateAndOnlyUndecidedBenchmarksGetMore() throws InterruptedException {
        StringBuilder order = new StringBuilder();
        Function<String, Duel.Side> side = name -> entry -> {
            order.append(entry.equals(ENTRIES.get(0)) ? name : "");
            return fork(entry, Math.exp(random.nextGaussian() * (entry.equals(ENTRIES.get(0)) ? 0.001 : 0.5)));
        };
        Duel duel = new Duel(side.apply("A"), side.apply("B"), 24);
        duel.run(ENTRIES, 0.05, (done, most) -> {}, () -> {});
        assertThat(order).hasToString("ABBAABBAABBA");
        assertThat(duel.afterResults())
                .extracting(result -> result.get("forks").asInt())
                .containsExactly(6, 24, 24);
    }

    @Test
    void aBenchmarkThatTheOlderBuildCannotRunIsNew() throws InterruptedException {
        Duel.Side older = entry -> {
            if (entry.equals(ENTRIES.get(1))) {
                throw new Jmh.Failure("no such learner");
            }
            return fork(entry, 1);
        };
        Duel duel = new Duel(older, entry -> fork(entry, 1), 24);
        duel.run(ENTRIES, 0.05, (done, most) -> {}, () -> {});
        assertThat(duel.beforeResults()).hasSize(2);
        assertThat(duel.afterResults())
                .extracting(result -> result.get("forks").asInt())
                .containsExactly(6, 1, 6);
    }

    @Test
    void lookingSeveralTimesDoesNotRaiseTheErrorRate() throws InterruptedException {
        int duels = 1000;
        int wrong = 0;
        for (int i = 0; i < duels; i++) {
            Duel.Side noisy = entry -> fork(entry, Math.exp(0.15 * random.nextGaussian()));
            Duel duel = new Duel(noisy, noisy, 24);
            duel.run(ENTRIES, 0, (done, most) -> {}, () -> {});
            List<ObjectNode> before = duel.beforeResults();
            List<ObjectNode> after = duel.afterResults();
            wrong += IntStream.range(0, ENTRIES.size())
                            .mapToObj(at -> Change.of(
                                    JmhJson.score(before.get(at), ""),
                                    JmhJson.score(after.get(at), ""),
                                    true,
                                    Comparison.alpha(ENTRIES.size(), duel.looks()),
                                    0))
                            .anyMatch(change -> change.verdict() == Verdict.SLOWER)
                    ? 1
                    : 0;
        }
        System.out.println("False alarms with three looks: " + wrong + " of " + duels);
        assertThat(wrong).isLessThanOrEqualTo(duels / 20);
    }

    @Test
    void aMatchThatIsPlayedDifferentlyIsARegressionHoweverFast() {
        List<String> match = List.of("ucb", "bait", "0.4", "1000", "1");
        List<String> differences = PlayCheck.differences(
                Map.of(match, Map.of("won", "7")), Map.of(match, Map.of("won", "8", "new_column", "1")));
        assertThat(differences).singleElement().asString().contains("ucb against bait", "won was 7 and is 8");
        assertThat(new Comparison(List.of(), 0.05, true, List.of(), differences).isRegression())
                .isTrue();
        assertThat(PlayCheck.differences(
                        Map.of(match, Map.of("won", "7")), Map.of(match, Map.of("won", "7", "new_column", "1"))))
                .isEmpty();
    }

    private static ObjectNode fork(Entry entry, double score) {
        ObjectNode result = JsonNodeFactory.instance
                .objectNode()
                .put("benchmark", entry.benchmark())
                .put("mode", "avgt");
        result.putObject("primaryMetric")
                .put("score", score)
                .put("scoreUnit", "ns/op")
                .putArray("rawData")
                .addArray()
                .add(score);
        return result;
    }
}
