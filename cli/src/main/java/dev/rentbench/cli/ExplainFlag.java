package dev.rentbench.cli;

import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.profile.Explainer;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.profile.RevisionProfiler;
import dev.rentbench.bench.regression.Comparison;
import dev.rentbench.bench.regression.Verdict;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --explain} flag, which profiles both revisions on each benchmark that changed. */
final class ExplainFlag {
    @Option(names = "--explain", description = "Profile each benchmark that changed, and show which methods moved.")
    boolean wanted;

    List<Explanation> explain(Comparison comparison, TwoRevisions.Built built, Jmh jmh, Path directory, Console console)
            throws InterruptedException {
        if (!wanted) {
            return List.of();
        }
        Explainer explainer = new Explainer(
                new RevisionProfiler(jmh, built.before().build()),
                new RevisionProfiler(jmh, built.after().build()),
                directory,
                console::note,
                console::warn);
        List<Explanation> explanations = explainer.explain(comparison.changes());
        if (explanations.isEmpty()) {
            console.note("No benchmark is slower or faster, so --explain has nothing to profile."
                    + (comparison.with(Verdict.INCONCLUSIVE).isEmpty()
                            ? ""
                            : " More --forks may settle the inconclusive ones."));
        }
        return explanations;
    }
}
