package dev.rentbench.bench.bisect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.bench.bisect.Judgement.Outcome;
import dev.rentbench.bench.bisect.Reading.Kind;
import dev.rentbench.bench.regression.Verdict;
import dev.rentbench.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bisects real git repositories. Nothing is built: a {@link MadeUpHistory} says how each commit plays. */
class BisectionTest {
    private static final double THRESHOLD = 0.01;

    private static final Progress SILENT = new Progress() {
        @Override
        public void note(String message) {}

        @Override
        public void warn(String warning) {}

        @Override
        public void advance(long done, long total, String units) {}
    };

    @TempDir
    Path directory;

    private final MadeUpHistory history = new MadeUpHistory();

    @Test
    void aSlowCommitIsFoundPastOneThatDoesNotBuild() throws Exception {
        history.at(8, "Build=broken").at(9, "Build=mended").at(11, "B=1300").at(16);
        BisectResult result = bisect(0);
        Culprit culprit = result.culprits().get(0);
        assertThat(culprit.candidates()).extracting(Commit::subject).containsExactly("11");
        assertThat(culprit.regressions()).extracting(Reading::ratio).containsExactly(1.3);
        assertThat(culprit.methods()).containsExactly(new Reading.Method("B$Inner.choose", 1000, 1300));
        assertThat(result.steps().get(0).judgement().outcome()).isEqualTo(Outcome.SKIPPED);
        assertThat(result.remaining()).isEmpty();
    }

    @Test
    void aRangeWithNoMoreWorkThanTheThresholdHasNoCulprit() throws Exception {
        history.at(1, "A=1010", "B=500");
        assertThat(bisect(0).culprits()).isEmpty();
    }

    @Test
    @Tag("thorough")
    void amongCommitsThatDoNotBuildTheOneThatChangedTheGrownClassIsNamed() throws Exception {
        history.at(2, "Build=broken").at(3, "A=2000").at(5, "Build=mended").at(6);
        Culprit culprit = bisect(0).culprits().get(0);
        assertThat(culprit.candidates()).extracting(Commit::subject).containsExactly("2", "3", "4", "5");
        assertThat(culprit.commit().subject()).isEqualTo("3");
    }

    @Test
    @Tag("thorough")
    void aSmallEarlierRegressionIsFoundBehindTheWorstCases() throws Exception {
        history.at(2, "E=1020").at(5, "A=3000", "B=3000", "C=3000").at(6);
        assertThat(subjects(bisect(0))).containsExactly("2", "5");
    }

    @Test
    @Tag("thorough")
    void aLaterDifferenceInPlayIsReportedBesideTheFirstSlowCommit() throws Exception {
        history.at(1, "A=1100").at(3, "BPlay=other").at(4);
        BisectResult result = bisect(0);
        assertThat(subjects(result)).containsExactly("1");
        assertThat(result.remaining()).extracting(Reading::kind).containsExactly(Kind.PLAY);
    }

    @Test
    @Tag("thorough")
    void ofSeveralSmallSlowdownsTheOneThatPassesTheThresholdIsNamed() throws Exception {
        history.at(1, "A=1004").at(2, "A=1008").at(3, "A=1012").at(4, "A=1016");
        BisectResult result = bisect(0);
        assertThat(subjects(result)).containsExactly("3");
        assertThat(result.culprits().get(0).regressions()).isEmpty();
    }

    @Test
    @Tag("thorough")
    void aCommitThatLacksTheCaseOrPlaysItDifferentlyForAWhileIsSkipped() throws Exception {
        history.at(3, "A=none")
                .at(4, "A=9000", "APlay=other")
                .at(5, "A=1000", "APlay=0")
                .at(7, "A=2000")
                .at(8);
        assertThat(subjects(bisect(0))).containsExactly("7");
    }

    @Test
    void aRegressionIsFollowedIntoABranchThatForkedBeforeTheGoodCommit() throws Exception {
        // Commit 1, the good one, changes play on purpose. So every commit of the branch plays differently from it.
        history.at(1, "APlay=mended").commit(List.of(0)).at(3, "APlay=spoilt").at(4);
        history.commit(List.of(1, 4)).at(6);
        Culprit culprit = bisect(1).culprits().get(0);
        assertThat(culprit.commit().subject()).isEqualTo("3");
        assertThat(culprit.remarks()).singleElement().asString().contains("merge", "(5)");
    }

    @Test
    @Tag("thorough")
    void aMergeIsNamedIfItsBranchIsSound() throws Exception {
        history.at(1).commit(List.of(0)).commit(List.of(1, 2), "A=2000");
        assertThat(subjects(bisect(1))).containsExactly("3");
    }

    @Test
    void endsThatDoNotFormARangeOrDoNotBuildAreBadInput() throws Exception {
        Repository repository = history.at(1).commit(List.of(0), "Build=broken").write(directory);
        assertThatThrownBy(() -> repository.range("c1", "c0")).hasMessageContaining("swapped");
        assertThatThrownBy(() -> repository.range("c1", "c2")).hasMessageContaining("last common ancestor");
        assertThatThrownBy(() -> repository.range("c1", "c9")).hasMessageStartingWith("BAD: 'c9' is not a commit");
        assertThatThrownBy(() -> bisect(repository, 0, List.of(judge(history)), history))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("commit 2 does not build");
    }

    @Test
    @Tag("thorough")
    void whenTimingASlowCommitBeforeADifferenceInPlayComesFirst() throws Exception {
        Repository repository = history.at(2, "A=1500").at(4, "BPlay=other").write(directory);
        TimingJudge.Timer timer = (before, after, names, threshold) -> {
            double ratio = history.work(after, "A") / history.work(before, "A");
            Verdict verdict = ratio > 1 + threshold ? Verdict.SLOWER : Verdict.SAME;
            return List.of(Reading.ofTime("A.run", verdict, ratio, ratio / 1.005, ratio * 1.005));
        };
        List<Judge> judges = List.of(
                new WorkJudge(history, Set.of(Kind.PLAY), Pattern.compile(""), THRESHOLD),
                new TimingJudge(timer, THRESHOLD));
        assertThat(subjects(bisect(repository, 0, judges, history))).containsExactly("2", "4");
    }

    @Test
    @Tag("thorough")
    void theEarliestOfSeveralRandomRegressionsIsAlwaysACandidate() throws Exception {
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            MadeUpHistory line = new MadeUpHistory();
            int first = 1 + random.nextInt(12);
            for (int commit = 1; commit <= 12; commit++) {
                String name = "" + "ABCDE".charAt(random.nextInt(5));
                String regression = random.nextInt(4) == 0
                        ? name + "Play=" + commit
                        : name + "=" + (1100 + 100 * commit + random.nextInt(50));
                boolean regresses = commit == first || (commit > first && random.nextBoolean());
                boolean broken = commit < 12 && random.nextInt(5) == 0;
                line.at(commit, regresses ? regression : "Other=" + commit, broken ? "Build=broken" : "Build=sound");
            }
            BisectResult result = bisect(line.write(directory.resolve("seed " + seed)), 0, List.of(judge(line)), line);
            assertThat(result.culprits().get(0).candidates())
                    .as("seed %d", seed)
                    .extracting(Commit::subject)
                    .contains("" + first);
        }
    }

    private BisectResult bisect(int good) throws IOException, InterruptedException {
        return bisect(history.write(directory.resolve("a checkout")), good, List.of(judge(history)), history);
    }

    private static BisectResult bisect(Repository repository, int good, List<Judge> judges, MadeUpHistory history)
            throws InterruptedException {
        return new Bisection(repository, judges, THRESHOLD, SILENT)
                .run(repository.range("c" + good, "c" + history.last()));
    }

    private static Judge judge(MadeUpHistory history) {
        return new WorkJudge(history, Set.of(Kind.PLAY, Kind.WORK), Pattern.compile(""), THRESHOLD);
    }

    private static List<String> subjects(BisectResult result) {
        return result.culprits().stream()
                .map(culprit -> culprit.commit().subject())
                .toList();
    }
}
