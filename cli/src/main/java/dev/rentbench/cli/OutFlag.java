package dev.rentbench.cli;

import dev.rentbench.experiments.files.OutputFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --out} flag, which names the directory for a command's output files. */
final class OutFlag {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the files go. Default: a directory under results/.")
    @Nullable
    Path given;

    Path orUnderResults(String name) {
        return given == null ? Path.of("results", name) : given;
    }

    /** Creates and returns the output directory. Call this before any long work, so that a bad path fails at once. */
    Path create(String name) {
        OutputFile.createDirectory(orUnderResults(name));
        return orUnderResults(name);
    }
}
