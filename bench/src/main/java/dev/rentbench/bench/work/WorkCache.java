package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseList;
import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.forks.Build;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * The file that keeps what one build has played, so that it need not play it again. The file is named after a digest of
 * everything that the results depend on: the build, the plug-ins, the code that counts and the JVM. So it never goes
 * stale, and if it cannot be read or written, only time is lost.
 */
record WorkCache(Path file) {
    /** A build's cases, the results of those that have been played, and the hashes of the methods that they loaded. */
    record Entry(CaseList list, Map<String, CaseResult> results, Map<String, Integer> digests) {}

    private static final String SUFFIX = ".json.gz";

    /** A file takes under a megabyte, and each edit of the working tree leaves one. */
    private static final int MOST_FILES = 100;

    static WorkCache of(Build build, List<Path> plugins, Path directory) {
        String code = Stream.of(
                        files(build.classPath()),
                        plugins.stream()
                                .flatMap(jar -> files(jar.toAbsolutePath().toString())),
                        Stream.of(countingCode()))
                .map(files -> files.map(WorkCache::digest).collect(Collectors.joining(" ")))
                .collect(Collectors.joining("\n"));
        return new WorkCache(directory.resolve(Digests.of(code + Runtime.version()) + SUFFIX));
    }

    Optional<Entry> read() {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return Optional.of(JsonMapper.shared().readValue(in, Entry.class));
        } catch (IOException | JacksonException missingOrDamaged) {
            return Optional.empty();
        }
    }

    void write(Entry entry) {
        Path draft = file.resolveSibling(UUID.randomUUID() + ".part");
        try {
            Files.createDirectories(draft.resolveSibling(""));
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(draft))) {
                JsonMapper.shared().writeValue(out, entry);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | JacksonException unwritable) {
            draft.toFile().delete();
        }
        File[] files = draft.resolveSibling("").toFile().listFiles();
        Arrays.stream(Objects.requireNonNullElse(files, new File[0]))
                .sorted(Comparator.comparingLong(File::lastModified).reversed())
                .skip(MOST_FILES)
                .forEach(File::delete);
    }

    private static Path countingCode() {
        return Path.of(URI.create(CaseList.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
    }

    /** Returns a class path's entries, and the libraries that the manifests of its jars add to it. */
    private static Stream<Path> files(String classPath) {
        return Arrays.stream(classPath.split(File.pathSeparator))
                .map(Path::of)
                .flatMap(entry -> Stream.concat(Stream.of(entry), libraries(entry)))
                .filter(Files::exists);
    }

    private static Stream<Path> libraries(Path entry) {
        try (JarFile jar = new JarFile(entry.toFile())) {
            return Stream.ofNullable(jar.getManifest())
                    .flatMap(manifest ->
                            Stream.ofNullable(manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH)))
                    .flatMap(names -> Arrays.stream(names.split(" ")))
                    .map(name -> Path.of(entry.toUri().resolve(name)));
        } catch (IOException notAJar) {
            return Stream.empty();
        }
    }

    /** A jar's digest is of its entries' names and checksums, so that a rebuild of the same source keeps it. */
    private static String digest(Path entry) {
        try {
            if (Files.isDirectory(entry)) {
                try (Stream<Path> files = Files.walk(entry)) {
                    return files.filter(Files::isRegularFile)
                            .sorted()
                            .map(Digests::of)
                            .collect(Collectors.joining());
                }
            }
            try (JarFile jar = new JarFile(entry.toFile())) {
                return Digests.of(jar.stream()
                        .map(file -> file.getName() + " " + file.getSize() + " " + file.getCrc())
                        .sorted()
                        .collect(Collectors.joining("\n")));
            }
        } catch (IOException e) {
            throw FileErrors.reading(entry, e);
        }
    }
}
