package dev.rentbench.bench.forks;

import dev.rentbench.experiments.files.FileErrors;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** One build of rentbench, as a JVM can start it. */
public record Build(String classPath, String mainClass) {
    /** The build in a runnable jar, whose manifest names its libraries and its main class. */
    static Build ofJar(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            return new Build(
                    jar.toString(), file.getManifest().getMainAttributes().getValue(Attributes.Name.MAIN_CLASS));
        } catch (IOException e) {
            throw FileErrors.reading(jar, e);
        }
    }

    /** The entries that its {@code bench} picks with these words; none if it refuses them. */
    List<BenchmarkCase> benchmarks(Path directory, List<String> words) throws InterruptedException {
        Subprocess listed = run(
                directory,
                Stream.concat(Stream.of("bench", "--list"), words.stream()).toArray(String[]::new));
        return listed.failed()
                ? List.of()
                : listed.output().lines().map(BenchmarkCase::named).toList();
    }

    Subprocess run(Path directory, String... words) throws InterruptedException {
        List<String> command = Subprocess.java("--add-modules=jdk.incubator.vector", "-cp", classPath, mainClass);
        command.addAll(List.of(words));
        return Subprocess.run(directory, command);
    }
}
