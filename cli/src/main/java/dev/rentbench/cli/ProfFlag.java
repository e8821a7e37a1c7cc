package dev.rentbench.cli;

import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.Profilers;
import dev.rentbench.bench.forks.Profiles;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The {@code --prof} flag, which runs JMH's profilers in every measured fork. */
final class ProfFlag {
    @Option(
            names = "--prof",
            paramLabel = "NAME[:OPTIONS]",
            description = "Run a JMH profiler, such as async, stack, jfr, comp or perfnorm, and keep its files under"
                    + " --out. May be repeated.")
    List<String> specs = new ArrayList<>();

    /** Tries the profilers, and returns the object that keeps their output under the output directory. */
    Profiles checked(Jmh jmh, Path out) throws InterruptedException {
        List<Path> classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.requireNonNullElse(System.getenv("CLASSPATH"), ""))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList();
        return new Profiles(Profilers.checked(specs, classPath, jmh), out.resolve("profiles"));
    }
}
