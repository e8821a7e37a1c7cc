package dev.rentbench.bench.jmh;

import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.experiments.process.ProcessCommand;
import dev.rentbench.experiments.process.ProcessFactory;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Passes the user's plug-ins and external learner processes to a JMH fork, as system properties. The values are encoded
 * so that they contain no spaces or quotes.
 */
public final class ForkCatalogs {
    /**
     * The property that lists the plug-in jars, as URIs separated by commas. Forks of other revisions read it too, so
     * its name and format must not change.
     */
    private static final String PLUGINS = "rentbench.plugins";

    private static final String PROCESSES = "rentbench.processes";

    private ForkCatalogs() {}

    public static List<String> flags(Catalogs catalogs) {
        List<String> flags = new ArrayList<>();
        // This flag is added even when there are no plug-ins. If a fork had no flags, JMH would give it the flags of
        // JMH's own JVM, which turn the optimising compiler off.
        flags.add(flag(
                PLUGINS,
                catalogs.jars().stream().map(jar -> jar.toUri().toASCIIString().replace(",", "%2C"))));
        if (!catalogs.processes().isEmpty()) {
            flags.add(flag(
                    PROCESSES,
                    catalogs.processes().stream()
                            .map(ProcessFactory::command)
                            .map(command -> encode(command.flag()) + ":"
                                    + encode(command.directory().toString()) + ":" + command.timeout())));
        }
        return flags;
    }

    /** URL-encodes text, so that it can safely be a JMH parameter value or part of a system property. */
    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    static String decode(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }

    /**
     * Rebuilds the catalogues of available learners and principals (sellers) inside a JMH fork, from the system
     * properties that {@link #flags} set. They need no closing, since any external learner processes end when the fork
     * does.
     */
    static Catalogs load() {
        return Catalogs.with(items(PLUGINS).map(jar -> Path.of(URI.create(jar))).toList())
                .withProcesses(items(PROCESSES)
                        .map(item -> item.split(":", -1))
                        .map(parts -> ProcessCommand.parse(
                                decode(parts[0]), Path.of(decode(parts[1])), Duration.parse(parts[2])))
                        .toList());
    }

    private static String flag(String property, Stream<String> items) {
        return "-D" + property + "=" + items.collect(Collectors.joining(","));
    }

    private static Stream<String> items(String property) {
        return Pattern.compile(",")
                .splitAsStream(System.getProperty(property, ""))
                .filter(item -> !item.isEmpty());
    }
}
