package dev.rentbench.bench.cli;

import dev.rentbench.bench.experiment.Draft;
import dev.rentbench.bench.experiment.Job;
import dev.rentbench.bench.experiment.Keys;
import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Parameter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The file and flags that say what to play, which {@code run} and {@code profile} share. */
final class ExperimentFlags {
    static final List<Parameter> PARAMETERS = Stream.concat(Stream.of(Flags.ENGINE, Flags.THREADS), Keys.FLAGS.stream())
            .toList();

    @Parameters(
            arity = "0..1",
            paramLabel = "EXPERIMENT.yaml",
            description = "The experiment, in YAML or JSON. Default: the tour.")
    @Nullable
    Path file;

    @Mixin
    PluginFlag plugins = new PluginFlag();

    Job job(Flags flags) {
        Map<String, Node> keys = flags.given(Keys.FLAGS);
        return Job.prepare(
                file == null ? Draft.ofTour(keys) : Draft.ofFile(file, keys), plugins.library(), flags.engine());
    }
}
