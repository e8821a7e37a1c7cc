package dev.rentbench.experiments.input;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Briefing;
import dev.rentbench.core.Game;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.Market;
import dev.rentbench.core.PrincipalFactory;
import dev.rentbench.core.config.Catalog;
import dev.rentbench.core.config.Context;
import dev.rentbench.core.config.Definition;
import dev.rentbench.core.config.Plugin;
import dev.rentbench.core.engine.Engine;
import dev.rentbench.core.engine.Match;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.process.ProcessCommand;
import dev.rentbench.experiments.process.ProcessFactory;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.zip.ZipException;

/**
 * The learners and principals that users can name: the built-in ones, and those of their plug-ins and processes.
 *
 * @param digest of the plug-in jars, so that a changed plug-in's results never mix with the old one's
 */
public record Catalogs(
        Catalog<LearnerFactory> learners,
        Catalog<PrincipalFactory> principals,
        List<Plugin> plugins,
        List<Path> jars,
        String digest,
        List<ProcessFactory> processes) {
    public Catalogs(
            Catalog<LearnerFactory> learners,
            Catalog<PrincipalFactory> principals,
            List<Plugin> plugins,
            List<Path> jars,
            String digest) {
        this(learners, principals, plugins, jars, digest, List.of());
    }

    public static Catalogs with(List<Path> jars) {
        URL[] urls = jars.stream().map(Catalogs::checkedUrl).toArray(URL[]::new);
        ClassLoader parent = Catalogs.class.getClassLoader();
        Catalogs catalogs = load(urls.length == 0 ? parent : new URLClassLoader(urls, parent), jars);
        if (!jars.isEmpty() && catalogs.plugins().isEmpty()) {
            throw new BadInputException("--plugin: no learner or principal in " + jars.get(0)
                    + "; it needs a file META-INF/services/" + Plugin.class.getName() + " that names its class");
        }
        return catalogs;
    }

    /** Finds the plug-ins that a class loader already has. */
    public static Catalogs load(ClassLoader loader, List<Path> jars) {
        List<Definition<LearnerFactory>> learners = new ArrayList<>(Learners.CATALOG.definitions());
        List<Definition<PrincipalFactory>> principals = new ArrayList<>(Principals.CATALOG.definitions());
        List<Plugin> plugins = new ArrayList<>();
        try {
            for (Plugin plugin : ServiceLoader.load(Plugin.class, loader)) {
                plugins.add(plugin);
                plugin.learners().forEach(definition -> add(learners, definition, plugin));
                plugin.principals().forEach(definition -> add(principals, definition, plugin));
            }
        } catch (BadInputException e) {
            throw e;
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new BadInputException("--plugin: cannot load " + jars + ": " + e
                    + (e.getCause() == null ? "" : ", caused by " + e.getCause()));
        }
        String digest = jars.stream().map(Digests::of).sorted().collect(Collectors.joining(" "));
        return new Catalogs(
                new Catalog<>("learner", learners),
                new Catalog<>("principal", principals),
                List.copyOf(plugins),
                jars,
                digest);
    }

    /** With a learner for each command. The caller closes {@link #processes}. */
    public Catalogs withProcesses(List<ProcessCommand> commands) {
        List<Definition<LearnerFactory>> all = new ArrayList<>(learners.definitions());
        List<ProcessFactory> factories =
                commands.stream().map(ProcessFactory::new).toList();
        for (ProcessFactory factory : factories) {
            String name = factory.command().name();
            if (all.stream().anyMatch(other -> other.name().equals(name))) {
                throw new BadInputException("--process: the name " + Spelling.quote(name) + " is taken");
            }
            all.add(factory.definition());
        }
        return new Catalogs(new Catalog<>(learners.kind(), all), principals, plugins, jars, digest, factories);
    }

    /** The processes that play for this learner, or for one that it wraps. */
    public List<ProcessFactory> processesOf(Catalog.Entry<LearnerFactory> learner) {
        return processes.stream()
                .filter(process -> uses(learner, process.command().name()))
                .toList();
    }

    /** The learners that the engine itself plays, with their default parameters, against a steady principal. */
    public List<String> learnersServedBy(Engine engine) {
        return learners.names().stream()
                .filter(name -> isServedBy(engine, name))
                .toList();
    }

    private boolean isServedBy(Engine engine, String name) {
        try {
            LearnerFactory learner = learners.configure(name, Context.of(2)).factory();
            PrincipalFactory steady =
                    Principals.CATALOG.configure("bait", Context.of(2)).factory();
            Briefing briefing = Briefing.of(new Game(2, 1000), Market.uniform(0), name, learner);
            return engine.serving(new Match(learner, 0, steady, briefing), 1) == engine;
        } catch (BadInputException needsParameters) {
            return false;
        }
    }

    /** What the results of a pairing depend on besides its parameters; empty if both sides are built in. */
    public String digestFor(Catalog.Entry<LearnerFactory> learner, String principal) {
        List<String> ofProcesses =
                processes.stream().map(process -> process.command().name()).toList();
        boolean pluggedIn = learners.names().stream()
                .filter(name -> !Learners.CATALOG.names().contains(name) && !ofProcesses.contains(name))
                .anyMatch(name -> uses(learner, name));
        return (pluggedIn || !Principals.CATALOG.names().contains(principal) ? digest : "")
                + processesOf(learner).stream().map(ProcessFactory::digest).collect(Collectors.joining());
    }

    /** A learner's identity holds that of any learner that it wraps. */
    private static boolean uses(Catalog.Entry<LearnerFactory> learner, String name) {
        return name.equals(learner.name()) || learner.identity().contains("=" + name + "{");
    }

    private static <F> void add(List<Definition<F>> definitions, Definition<F> definition, Plugin plugin) {
        if (definitions.stream().anyMatch(other -> other.name().equals(definition.name()))) {
            throw new BadInputException("--plugin: " + plugin.getClass().getName() + " defines "
                    + Spelling.quote(definition.name()) + ", a name that is taken");
        }
        definitions.add(definition);
    }

    private static URL checkedUrl(Path jar) {
        try {
            new JarFile(jar.toFile()).close();
            return jar.toUri().toURL();
        } catch (ZipException | MalformedURLException e) {
            throw new BadInputException("--plugin: " + jar + " is not a jar file");
        } catch (IOException e) {
            throw FileErrors.reading(jar, e);
        }
    }
}
