package dev.rentbench.bench.jmh;

import dev.rentbench.core.engine.Engine;
import dev.rentbench.experiments.input.Catalogs;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Provides JMH's list of our benchmarks, with each {@link FromCatalog} parameter's values filled in from the
 * catalogues.
 */
public final class HarnessList {
    private HarnessList() {}

    public static SortedSet<BenchmarkListEntry> with(Catalogs catalogs) {
        SortedSet<BenchmarkListEntry> methods = new TreeSet<>(BenchmarkList.defaultList()
                .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of()));
        methods.forEach(method -> fill(method, catalogs));
        return methods;
    }

    /**
     * Rewrites JMH's benchmark list file, which the first argument names, so that its parameter values include the
     * built-in learners and principals (sellers). The Maven build runs this, so that the jar offers all of them when it
     * is run with JMH's own command line.
     */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        List<BenchmarkListEntry> methods;
        try (InputStream in = Files.newInputStream(file)) {
            methods = BenchmarkList.readBenchmarkList(in);
        }
        Catalogs builtIn = Catalogs.with(List.of());
        methods.forEach(method -> fill(method, builtIn));
        try (OutputStream out = Files.newOutputStream(file)) {
            BenchmarkList.writeBenchmarkList(out, methods);
        }
    }

    private static void fill(BenchmarkListEntry method, Catalogs catalogs) {
        for (Field field : harness(method).getDeclaredFields()) {
            FromCatalog source = field.getAnnotation(FromCatalog.class);
            if (source != null) {
                List<String> names = switch (source.value()) {
                    case LEARNERS -> catalogs.learners().names();
                    case LEAPING_LEARNERS -> catalogs.learnersServedBy(Engine.LEAP);
                    case TAU_LEAPING_LEARNERS -> catalogs.learnersServedBy(Engine.TAU_LEAP);
                    case PRINCIPALS -> catalogs.principals().names();
                };
                Stream<String> values =
                        Stream.concat(names.stream().map(name -> name + source.suffix()), Stream.of(source.and()));
                method.getParams().get().put(field.getName(), values.toArray(String[]::new));
            }
        }
    }

    private static Class<?> harness(BenchmarkListEntry method) {
        try {
            return Class.forName(method.getUserClassQName(), false, HarnessList.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("JMH lists a harness that this build lacks", e);
        }
    }
}
