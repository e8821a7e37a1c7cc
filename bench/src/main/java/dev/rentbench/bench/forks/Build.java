package dev.rentbench.bench.forks;

import dev.rentbench.experiments.files.FileErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The class path and main class with which a new JVM can run one build of rentbench. */
public record Build(String classPath, String mainClass) {
    /**
     * Reads the main class from a runnable jar's manifest. The manifest also lists the libraries, so the jar alone is
     * the class path.
     */
    public static Build ofJar(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            return new Build(
                    jar.toString(), file.getManifest().getMainAttributes().getValue(Attributes.Name.MAIN_CLASS));
        } catch (IOException e) {
            throw FileErrors.reading(jar, e);
        }
    }

    /** Runs this build's {@code bench --list} with these arguments. Returns no cases if the command fails. */
    List<BenchmarkCase> benchmarks(List<String> arguments) throws InterruptedException {
        Stream<String> words = Stream.concat(Stream.of("bench", "--list"), arguments.stream());
        Subprocess listed = run(Path.of(""), false, words.toArray(String[]::new));
        return listed.failed()
                ? List.of()
                : listed.output().lines().map(BenchmarkCase::named).toList();
    }

    /** Runs a command of this build. One that ends within seconds is quicker without the optimising compiler. */
    public Subprocess run(Path directory, boolean optimised, String... words) throws InterruptedException {
        String compilers = "-XX:TieredStopAtLevel=" + (optimised ? 4 : 1);
        List<String> command =
                Subprocess.java("--add-modules=jdk.incubator.vector", compilers, "-cp", classPath, mainClass);
        command.addAll(List.of(words));
        return Subprocess.run(directory, command);
    }
}
