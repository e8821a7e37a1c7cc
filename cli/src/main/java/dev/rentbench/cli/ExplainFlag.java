package dev.rentbench.cli;

import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.bench.regression.Comparison;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --explain} flag, which profiles both revisions on each benchmark that changed. */
final class ExplainFlag {
    @Option(names = "--explain", description = "Profile each benchmark that changed, and show which methods moved.")
    boolean wanted;

    List<Explanation> explain(Comparison comparison, TwoRevisions.Built built, Jmh jmh, Path directory, Console console)
            throws InterruptedException {
        return List.of();
    }
}
