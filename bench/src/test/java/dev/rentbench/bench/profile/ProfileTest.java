package dev.rentbench.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
    static final String LOOP = "java/lang/Thread.run;dev/rentbench/bench/jmh/jmh_generated/"
            + "Leapt_matches_jmhTest.matches_thrpt_jmhStub";
    static final String TIMED = LOOP + ";dev/rentbench/bench/jmh/WholeMatch.matches";

    @ParameterizedTest
    @CsvSource({
        "dev/rentbench/core/Ledger.add, Ledger.add, true",
        "dev/rentbench/core/Ledger$Totals.<init>, Ledger$Totals.<init>, true",
        "dev/rentbench/core/Ledger.lambda$add$12, Ledger.lambda$add, true",
        "dev/rentbench/core/Ledger$2.next, Ledger$anonymous.next, true",
        "com/example/Greedy.act, Greedy.act, true",
        "Greedy.act, Greedy.act, true",
        "java/lang/StrictMath.log, StrictMath.log, false",
        "org/apache/commons/numbers/core/DD.add, DD.add, false"
    })
    void aMethodHasAStableName(String frame, String name, boolean own) {
        assertThat(Frame.parse(frame)).contains(new Frame(name, own));
    }

    @Test
    void matchesThatWorkerThreadsPlayArePartOfABenchmark() {
        String stacks = "java/lang/Thread.run;a/Workers.work;a/Task.play;a/B.act 3\njava/lang/Thread.run;a/C.idle 5\n"
                + TIMED + " 1";

        assertThat(Profile.ofBenchmark(CollapsedStacks.parse(stacks), "matches", 0)
                        .ownShares())
                .isEqualTo(Map.of("B.act", 0.75, "WholeMatch.matches", 0.25));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dev/rentbench/Task$$Lambda$41.0x00007f3c8c0d2a48.apply",
                "dev/rentbench/Task$$Lambda$41+0x00007f3c8c0d2a48/1234.apply",
                "dev/rentbench/Task$$Lambda.apply",
                "java/lang/invoke/LambdaForm$MH.invoke",
                "/usr/lib/x86_64-linux-gnu/libc.so.6",
                "/usr/lib/jvm/lib/libjava.so",
                "PhaseIdealLoop::build_loop_late.cold",
                "_int_malloc.part",
                "itable stub",
                "jlog"
            })
    void nativeAndGeneratedFramesHaveNone(String frame) {
        assertThat(Frame.parse(frame)).isEmpty();
    }

    @Test
    void libraryTimeBelongsToTheNearestCallerOfOurs() {
        Profile profile = Profile.ofJvm(CollapsedStacks.parse("""
                java/lang/Thread.run;a/Loop.play;a/Intervals.radius;java/lang/StrictMath.log;jlog 6
                java/lang/Thread.run;a/Loop.play;a/Intervals.radius 2
                java/lang/Thread.run;a/Loop.play;java/util/List.forEach;a/Loop.play 2
                java/lang/Thread.run;a/Loop.play;a/Intervals.radius;java/lang/StrictMath.log;jlog 2
                start_thread;CompileBroker::compiler_thread_loop;Compile::Optimize 3
                start_thread;GangWorker::run 1
                """));

        assertThat(profile.samples()).isEqualTo(16);
        assertThat(profile.methods())
                .containsExactly(
                        new Profile.Method("Intervals.radius", 10 / 16.0, 10 / 16.0, Optional.of("StrictMath.log")),
                        new Profile.Method("[JIT compiler]", 3 / 16.0, 3 / 16.0, Optional.empty()),
                        new Profile.Method("Loop.play", 2 / 16.0, 12 / 16.0, Optional.empty()),
                        new Profile.Method(
                                "[garbage collection and other JVM work]", 1 / 16.0, 1 / 16.0, Optional.empty()));
        CallTree loop = List.copyOf(CallTree.of(List.of(profile)).callees()).get(0);
        assertThat(loop.share(0)).isEqualTo(12 / 16.0);
        assertThat(loop.ownShare(0)).isZero();
    }

    @Test
    void everyDepthOfARecursionIsTheSameStack() {
        Profile profile = Profile.ofJvm(CollapsedStacks.parse("a/A.split;a/B.draw 1\na/A.split;a/A.split;a/B.draw 1"));

        assertThat(profile.shares())
                .containsOnly(entry(List.of(new Frame("A.split", true), new Frame("B.draw", true)), 1.0));
    }

    @Test
    void aBenchmarksProfileHasOnlyWhatJmhTimed() {
        CollapsedStacks stacks = CollapsedStacks.parse(String.join(
                "\n",
                TIMED + ";a/Ucb.act 3",
                LOOP + ";org/openjdk/jmh/infra/Blackhole.consume 1",
                LOOP + ";a/State.resetBeforeEachInvocation;a/Ucb.act 50",
                "java/lang/Thread.run;a/Leapt.setUp;a/Ucb.act 50",
                "start_thread;CompileBroker::compiler_thread_loop 50"));

        assertThat(Profile.ofBenchmark(stacks, "matches", 0.5).ownShares())
                .containsOnly(
                        entry("Ucb.act", 0.375), entry("[benchmark loop]", 0.125), entry("[garbage collection]", 0.5));
    }
}
