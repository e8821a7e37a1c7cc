package dev.rentbench.bench.counting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.principals.Principals;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(CasesTest.COUNTERS)
class CasesTest {
    /** The counters are static, so two tests that count must not overlap. */
    static final String COUNTERS = "counters";

    private static final MatchPlayer UNCOUNTED = new PublicApiPlayer();

    @Test
    void theCasesCoverEveryLearnerPrincipalAndEngineAtTheHorizonsWhereTheyAreUsed() {
        List<WorkCase> cases = Listed.CASES;

        assertThat(cases.stream().map(WorkCase::name)).containsExactlyElementsOf(Listed.LIST.cases());
        assertThat(Listed.LIST.warnings()).isEmpty();
        assertThat(cases.stream().map(WorkCase::engine).distinct())
                .containsExactlyInAnyOrder("textbook", "step", "lanes", "leap", "tau-leap");
        assertThat(cases.stream().map(WorkCase::principal)).containsAll(CaseSettings.OTHER_PRINCIPALS);
        assertThat(cases.stream().map(WorkCase::learner)).containsAll(CaseSettings.OTHER_LEARNERS);
        for (String learner : Learners.CATALOG.names()) {
            assertThat(cases.stream()
                            .filter(entry -> entry.learner().equals(learner))
                            .map(WorkCase::principal))
                    .containsAll(Principals.CATALOG.names());
        }
        for (Engine engine : List.of(Engine.LEAP, Engine.TAU_LEAP)) {
            assertThat(cases.stream()
                            .filter(entry -> entry.engine().equals(engine.toString()) && entry.periods() == 1e12)
                            .map(WorkCase::learner))
                    .containsAll(Catalogs.with(List.of()).learnersServedBy(engine));
        }
    }

    @Test
    void countingChangesNoResultAndNoCountDependsOnTheCasesBefore() throws IOException, ReflectiveOperationException {
        List<WorkCase> cases = new ArrayList<>(Listed.CASES);
        Collections.shuffle(cases, new Random(1));
        if (!Boolean.getBoolean("rentbench.thorough")) {
            cases.removeIf(entry -> entry.periods() > 1e6 || entry.engine().equals("lanes"));
            cases.subList(12, cases.size()).clear();
        }
        Map<WorkCase, CaseResult> forwards = count(cases);
        Collections.reverse(cases);
        Map<WorkCase, CaseResult> backwards = count(cases);

        for (WorkCase entry : cases) {
            MatchPlayer.Prepared plain = UNCOUNTED.prepare(entry).orElseThrow();
            plain.play();
            CaseResult counted = forwards.get(entry);
            assertThat(counted.complete())
                    .as("%s: %s", entry, counted.failure())
                    .isTrue();
            assertThat(counted.outcome()).as(entry.name()).isNotEmpty().isEqualTo(plain.outcome());
            assertThat(counted).as(entry.name()).isEqualTo(backwards.get(entry));
        }
    }

    @Test
    void theStepEnginesCopiesOfItsLoopAreCounted() throws IOException, ReflectiveOperationException {
        WorkCase shorter = new WorkCase("exp3", "menu", "step", 3, "0.4", "1000");
        WorkCase longer = new WorkCase("exp3", "menu", "step", 3, "0.4", "3000");
        Map<WorkCase, CaseResult> results = count(List.of(shorter, longer));
        long inShorter =
                results.get(shorter).methods().get("StepLoop.playWhileOffered").bytecodes();
        long inLonger =
                results.get(longer).methods().get("StepLoop.playWhileOffered").bytecodes();

        assertThat((double) inLonger / (double) inShorter).isBetween(2.9, 3.0);
    }

    static List<Path> classPath() {
        return Arrays.stream(Jmh.ownClassPath().split(File.pathSeparator))
                .map(Path::of)
                .toList();
    }

    private static Map<WorkCase, CaseResult> count(List<WorkCase> cases)
            throws IOException, ReflectiveOperationException {
        try (CountingLoader loader = new CountingLoader(classPath(), List.of())) {
            MatchPlayer player = loader.player();
            Map<WorkCase, CaseResult> results = new HashMap<>();
            cases.forEach(entry -> results.put(entry, CountingJvm.count(player, entry)));
            return results;
        }
    }

    private static final class Listed {
        static final CaseList LIST = CaseList.of(UNCOUNTED);
        static final List<WorkCase> CASES =
                LIST.cases().stream().map(WorkCase::named).toList();
    }
}
