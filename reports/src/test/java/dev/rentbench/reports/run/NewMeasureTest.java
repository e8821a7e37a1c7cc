package dev.rentbench.reports.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.core.Money;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.results.AgentType;
import dev.rentbench.experiments.results.Cell;
import dev.rentbench.experiments.results.Entrants;
import dev.rentbench.experiments.results.MatchStory;
import dev.rentbench.experiments.results.Measure;
import dev.rentbench.experiments.results.PlayedMatch;
import dev.rentbench.experiments.results.RunDescription;
import dev.rentbench.experiments.results.RunResults;
import dev.rentbench.experiments.results.Unit;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks that defining a new measure is enough to make it appear in the CSV files, the table and the page. */
class NewMeasureTest {
    private static final Measure WIN_RATE = new Measure(
            "win_rate",
            "win rate",
            Unit.SHARE,
            Measure.Kind.BY_TYPE,
            (result, type) -> (double) result.won() / (double) result.periods(),
            Optional.empty());

    private static final AgentType TYPE = new AgentType(new BigDecimal("80"), 400_000, 1);

    /** Two matches of ten periods, with three wins and five, each at 20 of a max-price of 100. */
    private static final RunResults RESULTS = new RunResults() {
        @Override
        public RunDescription description() {
            return new RunDescription(
                    new RunDescription.Origin("test", "", "", 1, List.of(), List.of(), "auto", 0, ""),
                    new Money(new BigDecimal("100")),
                    List.of(TYPE),
                    2,
                    2,
                    List.of(new Cell("l", "p", TYPE, 10, "step", "")),
                    Map.of(),
                    Entrants.empty());
        }

        @Override
        public void forEachMatch(int cell, Consumer<PlayedMatch> action) {
            for (long won : new long[] {3, 5}) {
                action.accept(new PlayedMatch(
                        (int) won / 2,
                        new MatchResult(List.of(10 - won, won), won, won * 100_000, 0, OptionalLong.empty(), 0),
                        10));
            }
        }

        @Override
        public List<MatchStory> stories() {
            return List.of();
        }

        @Override
        public List<String> failures() {
            return List.of();
        }
    };

    @Test
    void itReachesEveryOutputAndMovesNoReleasedColumn(@TempDir Path directory) throws IOException {
        List<Measure> measures =
                Stream.concat(Stream.of(WIN_RATE), Measure.ALL.stream()).toList();

        RunReport report = RunReport.write(RESULTS, measures, directory);

        assertThat(Files.readAllLines(directory.resolve("runs.csv")))
                .containsExactly(
                        "learner,principal,type,horizon,replication,utility,revenue,regret,won,paid_micros,triggered_at,plays,win_rate",
                        "l,p,80,10,1,18,6,0,3,300000,,7 3,0.3",
                        "l,p,80,10,2,30,10,0,5,500000,,5 5,0.5");
        // With one degree of freedom the interval is 0.4 ± 12.7062 · 0.1.
        assertThat(Files.readString(directory.resolve("summary.csv")))
                .contains(",ns_per_period,win_rate,win_rate_low,win_rate_high,prior,")
                .containsPattern(",step,auto,1,0\\.4,-0\\.8706\\d+,1\\.6706\\d+,");
        assertThat(report.toText(false)).contains("win rate").containsPattern("80 +40% +24.0000");
        assertThat(Files.readString(directory.resolve("report.html")))
                .contains("<button>win rate</button>", "Win rate of type 80");
    }
}
