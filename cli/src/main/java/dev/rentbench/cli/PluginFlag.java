package dev.rentbench.cli;

import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.config.Setting;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.process.ProcessCommand;
import dev.rentbench.experiments.process.ProcessFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that bring in the user's own learners and principals. */
final class PluginFlag {
    private static final Parameter TIMEOUT = Parameter.defaulted("process-timeout", "10", "seconds");

    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "A jar with more learners or principals. May be repeated.")
    List<Path> jars = new ArrayList<>();

    @Option(
            names = "--process",
            paramLabel = "NAME=COMMAND",
            description = "A learner in any language, which reads outcomes and prints actions. May be repeated.")
    List<String> processes = new ArrayList<>();

    @Option(
            names = "--process-timeout",
            paramLabel = "SECONDS",
            description = "How long a process may take to answer, and twice that to start. Default: 10.")
    String timeout = TIMEOUT.fallback();

    private @Nullable Catalogs catalogs;

    Catalogs catalogs() {
        if (catalogs == null) {
            double seconds = new Setting(new Node.Scalar(timeout, "--" + TIMEOUT.name()), Context.of(2))
                    .number("from 0.01 to 1e6 seconds", given -> given >= 0.01 && given <= 1e6);
            Duration patience = Duration.ofMillis(Math.round(seconds * 1000));
            catalogs = Catalogs.with(jars)
                    .withProcesses(processes.stream()
                            .map(flag -> ProcessCommand.parse(flag, Path.of(""), patience))
                            .toList());
        }
        return catalogs;
    }

    /** The words that bring the same ones into another command. */
    List<String> words() {
        return Stream.concat(
                        jars.stream().flatMap(jar -> Stream.of("--plugin", jar.toString())),
                        processes.stream().flatMap(process -> Stream.of("--process", process)))
                .toList();
    }

    /** This build's JMH, whose forks have them too. */
    Jmh jmh(List<String> options, Path scratch) {
        return new Jmh(
                Jmh.ownClassPath(),
                List.copyOf(options),
                Jmh.forkFlags(Objects.requireNonNullElse(System.getenv("JAVA_OPTS"), ""), catalogs()),
                scratch);
    }

    /** Ends the processes that a command or its mixins started. */
    static void endProcesses(CommandSpec command) {
        if (command.userObject() instanceof PluginFlag flag && flag.catalogs != null) {
            flag.catalogs.processes().forEach(ProcessFactory::close);
        }
        command.mixins().values().forEach(PluginFlag::endProcesses);
    }
}
