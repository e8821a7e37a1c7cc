package dev.rentbench.cli;

import dev.rentbench.core.config.Node;
import dev.rentbench.core.config.Parameter;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.plan.EngineChoice;
import dev.rentbench.experiments.plan.ExperimentSource;
import dev.rentbench.experiments.plan.Keys;
import dev.rentbench.experiments.plan.PreparedExperiment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The experiment file and the flags that say which matches to play. {@code run} and {@code profile} share them. */
final class ExperimentFlags {
    static final List<Parameter> PARAMETERS = Stream.concat(
                    Stream.of(Flags.ENGINE, Flags.TOLERANCE, Flags.THREADS, Watchdog.PATIENCE), Keys.FLAGS.stream())
            .toList();

    @Parameters(
            arity = "0..1",
            paramLabel = "EXPERIMENT.yaml",
            description = "The experiment, in YAML or JSON. Default: a built-in one.")
    @Nullable
    Path file;

    @Mixin
    PluginFlag plugins = new PluginFlag();

    /**
     * Prepares the tour if nothing says what to play or how, and otherwise does as {@link #prepare} does. The tour's
     * attacks were found for one market and one engine, so no flag starts from it.
     */
    PreparedExperiment prepareOrTour(Flags flags) {
        boolean isTour = file == null
                && flags.given(Keys.FLAGS).isEmpty()
                && flags.given(List.of(Flags.ENGINE, Flags.TOLERANCE)).isEmpty();
        return isTour
                ? PreparedExperiment.prepare(
                        ExperimentSource.ofTour(), plugins.catalogs(), EngineChoice.of(Engine.TAU_LEAP))
                : prepare(flags);
    }

    PreparedExperiment prepare(Flags flags) {
        Map<String, Node> keys = flags.given(Keys.FLAGS);
        EngineChoice engine = flags.engine();
        // With no file and no experiment flags, the defaults include learners that need the approximate tau-leap
        // engine. A command that sets any such flag or asks for exact results starts from the exact defaults instead.
        boolean mayApproximate = engine.tolerance() > 0
                && (engine.engine() == Engine.TAU_LEAP
                        || flags.root().find(Flags.ENGINE).isEmpty());
        if (file == null && keys.isEmpty() && mayApproximate) {
            return PreparedExperiment.prepare(
                    ExperimentSource.ofApproximateDefaults(),
                    plugins.catalogs(),
                    new EngineChoice(Engine.TAU_LEAP, engine.tolerance()));
        }
        return PreparedExperiment.prepare(
                file == null ? ExperimentSource.ofFlags(keys) : ExperimentSource.ofFile(file, keys),
                plugins.catalogs(),
                engine);
    }
}
