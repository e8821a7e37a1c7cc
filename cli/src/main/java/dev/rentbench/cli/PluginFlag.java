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

/** The flags that add the user's own learners and principals, from plug-in jars or as external processes. */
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
            description = "How long a process may take over each answer, or twice that for its first. Default: 10.")
    String timeout = TIMEOUT.fallback();

    private @Nullable Catalogs catalogs;

    Catalogs catalogs() {
        if (catalogs == null) {
            double seconds = new Setting(new Node.Scalar(timeout, "--" + TIMEOUT.name()), Context.of(2))
                    .number("from 0.01 to 1e6 seconds", given -> given >= 0.01 && given <= 1e6);
            Duration answerTimeout = Duration.ofMillis(Math.round(seconds * 1000));
            catalogs = Catalogs.with(jars)
                    .withProcesses(processes.stream()
                            .map(flag -> ProcessCommand.parse(flag, Path.of(""), answerTimeout))
                            .toList());
        }
        return catalogs;
    }

    /** Returns the arguments that give another rentbench command the same plug-ins and processes. */
    List<String> words() {
        return Stream.concat(
                        jars.stream().flatMap(jar -> Stream.of("--plugin", jar.toString())),
                        processes.stream().flatMap(process -> Stream.of("--process", process)))
                .toList();
    }

    /** Returns a JMH runner for this build, whose forked JVMs load the same plug-ins and processes. */
    Jmh jmh(List<String> options, Path scratch) {
        return new Jmh(
                Jmh.ownClassPath(),
                List.copyOf(options),
                Jmh.forkFlags(Objects.requireNonNullElse(System.getenv("JAVA_OPTS"), ""), catalogs()),
                scratch);
    }

    /** Ends the learner processes that were started for the command, searching its picocli mixins for these flags. */
    static void endProcesses(CommandSpec command) {
        if (command.userObject() instanceof PluginFlag flag && flag.catalogs != null) {
            flag.catalogs.processes().forEach(ProcessFactory::close);
        }
        command.mixins().values().forEach(PluginFlag::endProcesses);
    }
}
