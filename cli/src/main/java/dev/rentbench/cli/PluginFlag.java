package dev.rentbench.cli;

import dev.rentbench.experiments.input.Catalogs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --plugin} flag. */
final class PluginFlag {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "A jar with more learners or principals. May be repeated.")
    List<Path> jars = new ArrayList<>();

    Catalogs catalogs() {
        return Catalogs.with(jars);
    }
}
