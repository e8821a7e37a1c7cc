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

/** Carries the user's plug-ins and processes into a fork, as system properties that hold no space or quote. */
public final class ForkCatalogs {
    /** URIs with commas between. Every revision reads it. */
    private static final String PLUGINS = "rentbench.plugins";

    private static final String PROCESSES = "rentbench.processes";

    private ForkCatalogs() {}

    public static List<String> flags(Catalogs catalogs) {
        List<String> flags = new ArrayList<>();
        // Even an empty one: given no flag, JMH would hand a fork those of its own JVM, which turn the optimiser off.
        flags.add(flag(
                PLUGINS,
                catalogs.jars().stream().map(jar -> jar.toUri().toASCIIString().replace(",", "%2C"))));
        if (!catalogs.processes().isEmpty()) {
            flags.add(flag(
                    PROCESSES,
                    catalogs.processes().stream()
                            .map(ProcessFactory::command)
                            .map(command -> encode(command.flag()) + ":"
                                    + encode(command.directory().toString()) + ":" + command.patience())));
        }
        return flags;
    }

    /** Text as a JMH parameter or a part of a property can hold it. */
    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    static String decode(String text) {
        return URLDecoder.decode(text, StandardCharsets.UTF_8);
    }

    /** Its processes end with the fork. */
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
