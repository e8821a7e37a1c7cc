package dev.rentbench.bench.forks;

import dev.rentbench.experiments.files.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Copies this build's class files into a class path directory, for the forks of a revision that may lack them. */
public final class ClassFiles {
    private ClassFiles() {}

    public static void copy(Class<?> type, Path classPath) {
        String name = type.getName().replace('.', '/') + ".class";
        try (InputStream bytes = Objects.requireNonNull(type.getResourceAsStream("/" + name))) {
            Files.createDirectories(classPath.resolve(name).resolveSibling(""));
            Files.copy(bytes, classPath.resolve(name));
        } catch (IOException e) {
            throw FileErrors.writing(classPath, e);
        }
    }
}
