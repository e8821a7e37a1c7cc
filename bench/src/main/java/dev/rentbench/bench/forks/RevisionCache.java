package dev.rentbench.bench.forks;

import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * Keeps the jars of revisions that have been built. Each entry is a directory that is named after a digest of the
 * source and the version of the JDK that compiled it.
 *
 * <p>An entry is assembled elsewhere and then renamed into place, and never changes afterwards. So a command that is
 * killed leaves no incomplete entry, and several commands can share the cache without locks.
 */
record RevisionCache(Path directory) {
    static final int ENTRIES_KEPT = 40;

    /** Nothing that was used more recently than this is deleted, since another command may still be using it. */
    static final Duration MAY_BE_IN_USE = Duration.ofDays(1);

    private static final String JAR = "rentbench.jar";
    private static final String LIBRARIES = "lib";

    /** Returns the runnable jar that this version of the JDK built from this source, if the cache has it. */
    Optional<Path> find(String source, String jdkVersion) {
        Path entry = entry(source, jdkVersion);
        entry.toFile().setLastModified(Instant.now().toEpochMilli());
        return Optional.of(entry.resolve(JAR)).filter(RevisionCache::isComplete);
    }

    /** Returns a directory in which to build. It is on the cache's file system, so that renaming out of it works. */
    TemporaryDirectory scratch() {
        OutputFile.createDirectory(directory);
        return new TemporaryDirectory(directory);
    }

    /** Moves a runnable jar and its libraries from a {@link #scratch} directory into the cache, and returns the jar. */
    Path add(String source, String jdkVersion, Path jar) {
        Path entry = entry(source, jdkVersion);
        try (TemporaryDirectory scratch = scratch()) {
            Path draft = Files.createDirectory(scratch.path().resolve("entry"));
            Files.move(jar, draft.resolve(JAR));
            if (Files.exists(jar.resolveSibling(LIBRARIES))) {
                shareLibraries(Files.move(jar.resolveSibling(LIBRARIES), draft.resolve(LIBRARIES)));
            }
            if (Files.exists(entry) && !isComplete(entry.resolve(JAR))) {
                FileUtils.deleteQuietly(entry.toFile());
            }
            Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // The renaming fails harmlessly if another command has just added the same entry.
            if (!isComplete(entry.resolve(JAR))) {
                throw FileErrors.writing(entry, e);
            }
        }
        deleteOldFiles();
        return entry.resolve(JAR);
    }

    private Path entry(String source, String jdkVersion) {
        return directory.resolve(source + "-jdk" + jdkVersion).toAbsolutePath();
    }

    /** Returns whether a jar and all the libraries in its manifest are there. A disk cleaner may have deleted some. */
    private static boolean isComplete(Path jar) {
        try (JarFile file = new JarFile(jar.toFile())) {
            String libraries = file.getManifest().getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            return libraries == null
                    || Stream.of(libraries.split(" ")).map(jar::resolveSibling).allMatch(Files::exists);
        } catch (IOException missingOrDamaged) {
            return false;
        }
    }

    /**
     * Replaces each library with a hard link to an identical file in the latest entry. Libraries are most of an entry's
     * size, and seldom change.
     */
    private void shareLibraries(Path libraries) {
        for (File latest : entriesLatestFirst().limit(1).toList()) {
            for (File library : list(libraries).toList()) {
                Path other = latest.toPath().resolve(LIBRARIES).resolve(library.getName());
                try {
                    if (Files.mismatch(library.toPath(), other) < 0) {
                        Path link = Files.createLink(libraries.resolve("link"), other);
                        Files.move(link, library.toPath(), StandardCopyOption.ATOMIC_MOVE);
                    }
                } catch (IOException | UnsupportedOperationException cannotLink) {
                    // The library is new, or the file system has no hard links. The entry keeps its own copy.
                }
            }
        }
    }

    /** Deletes the least recently used entries, and the scratch directories of commands that were killed. */
    private void deleteOldFiles() {
        long oldestInUse = Instant.now().minus(MAY_BE_IN_USE).toEpochMilli();
        Stream<File> scratch = list(directory).filter(file -> file.getName().matches("rentbench\\d+"));
        Stream.concat(scratch, entriesLatestFirst().skip(ENTRIES_KEPT))
                .filter(file -> file.lastModified() < oldestInUse)
                .forEach(FileUtils::deleteQuietly);
    }

    private Stream<File> entriesLatestFirst() {
        // Each time is read only once, because another command may change it during the sort.
        List<Map.Entry<File, Long>> used = list(directory)
                .filter(file -> file.getName().matches("\\p{XDigit}+-jdk.+"))
                .map(file -> Map.entry(file, file.lastModified()))
                .toList();
        return used.stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey);
    }

    private static Stream<File> list(Path parent) {
        return Arrays.stream(Objects.requireNonNullElse(parent.toFile().listFiles(), new File[0]));
    }
}
