package dev.rentbench.experiments.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rentbench.core.config.Node;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.MatchResult;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.input.Yaml;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.Plan;
import dev.rentbench.experiments.plan.PreparedExperiment;
import dev.rentbench.experiments.results.PlayedMatch;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks which parts of an experiment decide the random draws of a match, and which parts must not. */
class SeededMatchesTest {
    private static final boolean THOROUGH = Boolean.getBoolean("rentbench.thorough");
    private static final Catalogs CATALOGS = Catalogs.with(List.of());
    private static final String NOISY = "{name: menu, allocation: [0, 0.5, 0.9], payment: [0, 0.05, 0.2]}";

    @Test
    void aMatchsSeedDependsOnWhatItIsAndNotOnItsPlaceOrLabel() {
        String horizon = THOROUGH ? "1e9" : "1e5";
        String alone = "learners: [ucb], principals: [%s], horizons: [%s], replications: 2".formatted(NOISY, horizon);
        String amongOthers = "learners: [se, {name: ucb, label: other}], principals: [bait, %s], horizons: [10, %s]"
                .formatted(NOISY, horizon);

        List<Long> wins = wins(alone);

        assertThat(wins(amongOthers + ", replications: 3")).containsAll(wins);
        assertThat(wins(alone + ", seed: 2")).doesNotContainAnyElementsOf(wins);
    }

    @Test
    void aThousandReplicationsAllHaveStreamsOfTheirOwn() {
        Plan plan = plan("""
                types: [0.4], actions: 3, learners: [ue], horizons: [1e13], replications: 1000,
                principals: [{name: menu, allocation: [0, 0.5, 0.5], payment: [0, 0.1, 0.1]}]""");

        assertThat(play(plan).stream()
                        .map(match -> List.of(match.won(), match.plays()))
                        .distinct())
                .hasSize(1000);
    }

    @Test
    void dollarsPlayExactlyAsTheSameProblemOnThePapersScale() {
        String shared = "learners: [exp3, ucb, ue-se-t], horizons: [20000], ";
        Plan paper = plan(shared + "types: [0.2, 0.4], principals: [" + NOISY + ", myerson, creep]");
        Plan dollars = plan(shared + """
                types: [80, 160], max-price: 200,
                principals: [{name: menu, allocation: [0, 0.5, 0.9], payment: [0, 20, 80]}, myerson, creep]""");

        List<MatchResult> onPaper = play(paper);
        List<MatchResult> inDollars = play(dollars);

        assertThat(inDollars.stream().map(MatchResult::plays).toList())
                .isEqualTo(onPaper.stream().map(MatchResult::plays).toList());
        assertThat(firstUtility(dollars, inDollars)).isCloseTo(400 * firstUtility(paper, onPaper), within(1e-9));
    }

    /** Returns the utility per period of the plan's first match, in the experiment's own currency. */
    private static double firstUtility(Plan plan, List<MatchResult> matches) {
        long type = plan.cells().get(0).cell().type().micros();
        return plan.experiment().population().money().fromMicros(matches.get(0).utility(type));
    }

    private static List<Long> wins(String keys) {
        return play(plan(keys)).stream().map(MatchResult::won).toList();
    }

    private static Plan plan(String keys) {
        Node.Mapping flags = (Node.Mapping) Yaml.read("{" + keys + "}", "the test");
        return PreparedExperiment.prepare(
                        ExperimentSource.ofFlags(flags.fields()), CATALOGS, EngineChoice.of(Engine.AUTO))
                .plan();
    }

    private static List<MatchResult> play(Plan plan) {
        List<Integer> replications = IntStream.rangeClosed(1, plan.experiment().replications())
                .boxed()
                .toList();
        List<MatchResult> matches = IntStream.range(0, plan.cells().size())
                .boxed()
                .flatMap(cell -> new Task(cell, replications).play(plan, periods -> {}).played().stream())
                .map(PlayedMatch::result)
                .toList();
        assertThat(matches).hasSize(plan.cells().size() * replications.size());
        return matches;
    }
}
