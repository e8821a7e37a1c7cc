package dev.rentbench.bench.forks;

import dev.rentbench.experiments.files.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A JDK with which to compile rentbench. Two versions of javac may turn the same source into different bytecode, so
 * builds that are compared must be compiled by the same version.
 *
 * @param version the feature version, such as 17
 */
record Jdk(Path home, String version) {
    private static final Pattern VERSION = Pattern.compile("(?m)^JAVA_VERSION=\"(\\d+)");

    static Jdk running() {
        return new Jdk(
                Path.of(System.getProperty("java.home")),
                String.valueOf(Runtime.version().feature()));
    }

    /** Returns the JDK whose home directory is written in this file, unless the file or the JDK is missing. */
    static Optional<Jdk> namedIn(Path file) {
        try {
            Path home = Path.of(Files.readString(file).strip());
            Matcher version = VERSION.matcher(Files.readString(home.resolve("release")));
            return home.isAbsolute() && version.find()
                    ? Optional.of(new Jdk(home, version.group(1)))
                    : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    /** Returns the version of the JDK that compiled a jar, if its manifest records one. */
    static Optional<String> versionThatBuilt(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            return Optional.ofNullable(file.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue("Build-Jdk-Spec"));
        } catch (IOException e) {
            throw FileErrors.reading(jar, e);
        }
    }

    /** Returns the environment variables that make Maven use this JDK. */
    Map<String, String> environment() {
        return Map.of("JAVA_HOME", home.toString());
    }
}
