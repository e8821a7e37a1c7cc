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
import java.util.stream.Stream;
import java.util.zip.ZipException;

/**
 * The learners (bidding algorithms) and principals (sellers) that users can name: the built-in ones, and those from
 * plug-ins and from external processes.
 *
 * @param digest the SHA-256 digests of the plug-in jars. They are part of the key under which a plug-in's results are
 *     stored, so that results from a changed plug-in never mix with older results.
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

    /** Returns the built-in learners and principals together with those of the plug-in jars. */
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

    /**
     * Returns the built-in learners and principals together with those of the plug-ins that the class loader can find.
     * Nothing is loaded from {@code jars}: this method only keeps their paths and computes their SHA-256 digests.
     */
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

    /**
     * Returns these catalogues with a learner added for each command, which runs as an external process. The caller
     * must close each factory in the result's {@link #processes}.
     */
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

    /** Returns the factories of the external processes that run this learner, or any learner that it wraps. */
    public List<ProcessFactory> processesOf(Catalog.Variant<LearnerFactory> learner) {
        return processes.stream()
                .filter(process -> namesIn(learner).anyMatch(process.command().name()::equals))
                .toList();
    }

    /**
     * Returns the names of the learners that the engine can simulate without falling back to another engine. Each is
     * tried with its default parameters, against a seller that lets an engine simulate many auctions at once. A learner
     * that has a required parameter is left out.
     */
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

    /**
     * Returns a digest of the plug-in jars and external programs that run when this learner plays this principal,
     * because the results depend on their code. The digest is empty if the learner, every learner that it wraps and the
     * principal are all built in.
     */
    public String digestFor(Catalog.Variant<LearnerFactory> learner, String principal) {
        List<ProcessFactory> used = processesOf(learner);
        List<String> notFromJars = new ArrayList<>(Learners.CATALOG.names());
        used.forEach(process -> notFromJars.add(process.command().name()));
        boolean usesJars = !namesIn(learner).allMatch(notFromJars::contains)
                || !Principals.CATALOG.names().contains(principal);
        return (usesJars ? digest : "")
                + used.stream().map(ProcessFactory::digest).collect(Collectors.joining());
    }

    private static Stream<String> namesIn(Catalog.Variant<LearnerFactory> learner) {
        return Stream.concat(Stream.of(learner.entry().name()), learner.wrapped().stream());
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
