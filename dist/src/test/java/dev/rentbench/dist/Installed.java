package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** The archive, unpacked once into a path with spaces, and commands run from it as a user would. */
record Installed(int status, String out, String err) {
    /** A machine runs one benchmark at a time, so the tests that start one take this lock. */
    static final String BENCHMARKS = "benchmarks";

    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    static final Path PLUGIN = CHECKOUT.resolve("examples/plugin/target/example-plugin.jar");
    static final Path HOME = unpack();

    static Installed rentbench(Path directory, Object... words) {
        return finish(start(directory, words));
    }

    /** Without Maven on the path. */
    static ProcessBuilder start(Path directory, Object... words) {
        ProcessBuilder builder = command(
                directory,
                Stream.concat(Stream.of(HOME.resolve("bin/rentbench")), Stream.of(words))
                        .toArray());
        builder.environment().put("PATH", HOME.resolveSibling("tools").toString());
        return builder;
    }

    static ProcessBuilder command(Path directory, Object... words) {
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(words).map(String::valueOf).toList()).directory(directory.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment()
                .put("XDG_CACHE_HOME", CHECKOUT.resolve("dist/target/cache").toString());
        builder.environment().put("SPARK_HOME", CHECKOUT.resolve("spark/target").toString());
        return builder;
    }

    static Installed finish(ProcessBuilder builder) {
        try (TemporaryDirectory scratch = new TemporaryDirectory()) {
            Path out = scratch.path().resolve("out");
            Path err = scratch.path().resolve("err");
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            if (!process.waitFor(6, TimeUnit.MINUTES)) {
                process.destroyForcibly();
                throw new AssertionError("still running: " + builder.command());
            }
            return new Installed(process.exitValue(), Files.readString(out), Files.readString(err));
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    static Optional<Path> onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> Path.of(directory, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    Installed ok() {
        assertThat(status).as(err).isZero();
        return this;
    }

    private static Path unpack() {
        String name = "rentbench-" + System.getProperty("rentbench.version");
        Path parent = CHECKOUT.resolve("dist/target/a path with spaces");
        try {
            FileUtils.deleteDirectory(parent.toFile());
            Path tools = Files.createDirectories(parent.resolve("tools"));
            for (String tool :
                    List.of("cksum", "cut", "dirname", "ls", "mkdir", "mktemp", "mv", "readlink", "rm", "touch")) {
                Files.createSymbolicLink(tools.resolve(tool), onPath(tool).orElseThrow());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        finish(command(parent, "tar", "xzf", CHECKOUT.resolve("dist/target/" + name + ".tar.gz")))
                .ok();
        return parent.resolve(name);
    }
}
