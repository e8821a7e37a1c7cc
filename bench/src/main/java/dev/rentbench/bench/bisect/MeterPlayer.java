package dev.rentbench.bench.bisect;

import dev.rentbench.bench.work.WorkMeter;
import dev.rentbench.bench.work.WorkRun;
import dev.rentbench.core.BadInputException;
import java.util.List;
import java.util.function.Predicate;

/** Builds two commits and has a {@link WorkMeter} play them, both at once. */
public record MeterPlayer(Builds builds, WorkMeter meter, Progress progress) implements WorkJudge.Player {
    @Override
    public List<WorkRun> play(Commit before, Commit after, Predicate<String> cases)
            throws Unmeasurable, InterruptedException {
        return builds.withBoth(before, after, (commit, build) -> {
            try {
                WorkRun run = meter.measure(build, cases, (done, all) -> {
                    // The two commits advance at about the same rate, so one bar stands for both.
                    if (commit.equals(after)) {
                        progress.advance(done, all, "cases");
                    }
                });
                run.warnings().forEach(progress::warn);
                return run;
            } catch (BadInputException problem) {
                throw new Unmeasurable(commit.shortHash() + " does not run: " + problem.getMessage());
            }
        });
    }
}
