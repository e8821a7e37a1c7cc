package dev.rentbench.cli;

import dev.rentbench.experiments.files.OutputFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --out} flag. */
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

    /** The directory, created before any long work so that a bad one is refused at once. */
    Path create(String name) {
        OutputFile.createDirectory(orUnderResults(name));
        return orUnderResults(name);
    }
}
