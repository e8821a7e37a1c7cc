package dev.rentbench.bench.bisect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.bisect.Judgement.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Searches made-up graphs, in which a commit's hash is its number. */
class BinarySearchTest {
    private final List<Integer> judged = new ArrayList<>();

    @Test
    void aLineOfSixteenTakesFourStepsWhereverTheCulpritIs() throws InterruptedException {
        for (int culprit : IntStream.rangeClosed(1, 16).toArray()) {
            BinarySearch.Result result =
                    search(line(16), String::valueOf, commit -> commit >= culprit ? Outcome.BAD : Outcome.GOOD);
            assertThat(result.candidates()).containsExactly("" + culprit);
            assertThat(result.baselines()).first().isEqualTo("" + (culprit - 1));
            assertThat(judged).hasSize(4);
        }
    }

    @Test
    void inAnyGraphTheCulpritIsAmongCandidatesThatCannotBeJudged() throws InterruptedException {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            int last = 1 + random.nextInt(30);
            List<String> lines = new ArrayList<>();
            Set<Integer> tips = new HashSet<>();
            int culprit = 1 + random.nextInt(last);
            Set<Integer> bad = new HashSet<>(Set.of(culprit));
            Set<Integer> broken = new HashSet<>();
            for (int commit = 1; commit <= last; commit++) {
                // The last commit merges every branch, so that all commits lead to it.
                Set<Integer> parents = new HashSet<>(commit == last ? tips : Set.of());
                do {
                    parents.add(Math.max(0, commit - 1 - random.nextInt(3)));
                } while (random.nextInt(4) == 0);
                tips.removeAll(parents);
                tips.add(commit);
                lines.add(parents.stream().map(parent -> " " + parent).reduce("" + commit, String::concat));
                if (parents.stream().anyMatch(bad::contains)) {
                    bad.add(commit);
                }
                if (seed % 3 > 0 && commit < last && random.nextInt(4) == 0) {
                    broken.add(commit);
                }
            }

            BinarySearch.Result result = search(
                    new CommitGraph("0", lines),
                    String::valueOf,
                    commit -> broken.contains(commit)
                            ? Outcome.SKIPPED
                            : bad.contains(commit) ? Outcome.BAD : Outcome.GOOD);

            assertThat(result.candidates())
                    .as("seed %d", seed)
                    .contains("" + culprit)
                    .allMatch(hash -> hash.equals(result.bad()) || broken.contains(Integer.valueOf(hash)));
            assertThat(bad).as("seed %d", seed).contains(Integer.valueOf(result.bad()));
            assertThat(result.baselines()).isNotEmpty().noneMatch(hash -> bad.contains(Integer.valueOf(hash)));
            assertThat(judged).doesNotHaveDuplicates().doesNotContain(0, last);
        }
    }

    @Test
    void commitsThatChangeNoSourceAreNeitherJudgedTwiceNorNamed() throws InterruptedException {
        // Only commits 10, 20 and 30 change the source. The second of them breaks the build, and the third is slow.
        BinarySearch.Result result = search(
                line(39),
                commit -> "" + commit / 10,
                commit -> List.of(Outcome.GOOD, Outcome.GOOD, Outcome.SKIPPED).get(commit / 10));
        assertThat(result.candidates()).containsExactly("20", "30");
        assertThat(judged).hasSize(2);
    }

    @Test
    void aLongRunOfBrokenCommitsIsLeftQuickly() throws InterruptedException {
        BinarySearch.Result result = search(
                line(256),
                String::valueOf,
                commit -> commit < 20 ? Outcome.GOOD : commit > 80 && commit < 180 ? Outcome.SKIPPED : Outcome.BAD);
        assertThat(result.candidates()).containsExactly("20");
        // Trying the broken commits from the middle outwards would take about a hundred builds.
        assertThat(judged).hasSizeLessThan(20);
    }

    @Test
    void theSearchGivesUpWhenTimingSettlesNothing() throws InterruptedException {
        assertThat(search(line(50), String::valueOf, commit -> Outcome.UNSETTLED)
                        .candidates())
                .hasSize(50);
        assertThat(judged).hasSize(BinarySearch.MOST_UNSETTLED);
    }

    private static CommitGraph line(int commits) {
        return new CommitGraph(
                "0",
                IntStream.rangeClosed(1, commits)
                        .mapToObj(commit -> commit + " " + (commit - 1))
                        .toList());
    }

    private BinarySearch.Result search(CommitGraph graph, IntFunction<String> sources, IntFunction<Outcome> outcomes)
            throws InterruptedException {
        judged.clear();
        return BinarySearch.run(graph, new BinarySearch.Commits() {
            @Override
            public String source(String hash) {
                return sources.apply(Integer.parseInt(hash));
            }

            @Override
            public Outcome judge(String hash, int left) {
                judged.add(Integer.valueOf(hash));
                return outcomes.apply(Integer.parseInt(hash));
            }
        });
    }
}
