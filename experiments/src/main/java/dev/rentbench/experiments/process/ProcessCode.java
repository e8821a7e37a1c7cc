package dev.rentbench.experiments.process;

import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Computes a digest of the code that a {@code --process} command runs, so that stored results are not reused after the
 * code changes. The code is found by following the paths in the command and in its scripts, which can miss some files.
 */
final class ProcessCode {
    private static final Pattern SOURCE = Pattern.compile("(?i).*\\.(py|pyx|r|jl|[cm]?js|ts|rb|pl|pm|lua|php|m|awk|sh"
            + "|bash|go|java|kts?|scala|class|jar|so|dll|dylib|wasm)");
    private static final Pattern NOT_OWN_CODE =
            Pattern.compile("\\..+|venv|target|site-packages|node_modules|__pycache__");
    /**
     * Files with these extensions count in the digest of a learner's code only if its command or one of its scripts
     * names them. Other such files may be results or experiments, which change without affecting the learner.
     */
    private static final Pattern SETTINGS = Pattern.compile("(?i).+\\.(ya?ml|json|toml|ini|cfg|conf|npy|npz|pkl)");

    private static final long MAX_SEARCHED_BYTES = 1 << 20;
    private static final int MAX_SEARCHED_FILES = 100;
    /** If a directory tree has more entries than this, as a home directory may, only its top level is in the digest. */
    private static final int MAX_TREE_ENTRIES = 5_000;

    /**
     * The program and the source files that the command names. Only these files are checked for changes during a run,
     * because any other file in the command may be one that the process writes.
     */
    private final List<Path> scripts;

    private final String scriptsDigest;
    private final String digest;

    ProcessCode(List<String> words, Path directory) {
        Path program = Path.of(words.get(0));
        // An installed interpreter is not the user's own code. It is recognised by being on the PATH outside the
        // working directory, or by being a symbolic link, as it is in a Python virtual environment.
        boolean ownProgram = !Files.isSymbolicLink(program)
                && (program.normalize().startsWith(directory) || !isOnPath(program, directory));
        List<String> arguments = words.stream()
                .skip(1)
                .flatMap(word -> Stream.concat(
                        Stream.of(word), Pattern.compile("[\\s=:;]+").splitAsStream(word)))
                .filter(word -> !word.isEmpty())
                .toList();
        List<Path> named = arguments.stream()
                .flatMap(word -> ProcessCommand.file(directory, word).stream())
                .toList();
        scripts = Stream.concat(Stream.of(program), named.stream().filter(ProcessCode::isSource))
                .distinct()
                .toList();
        scriptsDigest = digestOf(scripts.stream());
        // The learner's code cannot be located with "python -m package", or when an installed interpreter is given no
        // script. An empty digest records that.
        if (words.contains("-m") || !(ownProgram || scripts.size() > 1 || (words.size() == 2 && !named.isEmpty()))) {
            digest = "";
            return;
        }
        List<Path> roots = Stream.concat(
                        Stream.of(directory),
                        Stream.concat(Stream.of(program).filter(own -> ownProgram), named.stream())
                                .map(file -> realPath(file).resolveSibling("")))
                .distinct()
                .toList();
        Stream<Path> namedDirectories = arguments.stream()
                .map(word -> new File(word).isAbsolute() ? new File(word) : new File(directory.toFile(), word))
                .filter(File::isDirectory)
                .map(File::toPath);
        digest = Digests.of(String.join("\n", words)
                + scriptsDigest
                + digestOf(Stream.of(
                                named.stream(),
                                Stream.concat(roots.stream(), namedDirectories).flatMap(ProcessCode::sourcesIn),
                                referencedFiles(scripts, roots))
                        .flatMap(Function.identity())
                        .distinct()));
    }

    /**
     * Returns a digest of the command, the files that it names, and the source files near those files and under the
     * working directory. The result is empty if the command names no code.
     */
    Optional<String> digest() {
        return Optional.of(digest).filter(text -> !text.isEmpty());
    }

    /** Returns whether the program or a source file in the command has changed since this object was created. */
    boolean hasChanged() {
        return !digestOf(scripts.stream()).equals(scriptsDigest);
    }

    /**
     * Returns the scripts, and the source and settings files that the scripts name, directly or through other such
     * files. The source files beside a named file or under a named directory are included too.
     *
     * @param roots the directories that a relative path is tried against, besides the script's own directory
     */
    private static Stream<Path> referencedFiles(List<Path> scripts, List<Path> roots) {
        List<Path> files = new ArrayList<>(scripts);
        Set<Path> directories = new HashSet<>();
        for (int i = 0; i < Math.min(files.size(), MAX_SEARCHED_FILES); i++) {
            Path script = files.get(i);
            List<Path> places = Stream.concat(roots.stream(), Stream.of(script.resolveSibling("")))
                    .toList();
            Stream<Path> paths = pathsIn(script).flatMap(name -> places.stream().map(place -> place.resolve(name)));
            for (Path path : paths.map(Path::normalize).distinct().toList()) {
                if (Files.isDirectory(path)) {
                    directories.add(path);
                } else if (Files.isRegularFile(path)
                        && !files.contains(path)
                        && (isSource(path) || SETTINGS.matcher(path.toString()).matches())) {
                    files.add(path);
                    directories.add(path.resolveSibling(""));
                }
            }
        }
        return Stream.concat(
                files.stream(),
                directories.stream()
                        .filter(directory -> directory.getNameCount() > 1)
                        .flatMap(ProcessCode::sourcesIn));
    }

    /**
     * Returns the words in a script that may be paths, or nothing for a large or binary file. A path that starts with a
     * variable, such as {@code $HERE/../lib}, is also returned without the variable, as a relative path.
     */
    private static Stream<String> pathsIn(Path script) {
        try {
            String text = Files.size(script) > MAX_SEARCHED_BYTES
                    ? ""
                    : Files.readString(script, StandardCharsets.ISO_8859_1);
            return Pattern.compile("[^\\w./-]+")
                    .splitAsStream(text.indexOf(0) >= 0 ? "" : text)
                    .filter(word -> word.contains(".") || word.contains("/"))
                    .flatMap(word -> Stream.of(word, word.replaceFirst("^\\w*/+", "")))
                    .distinct();
        } catch (IOException unreadable) {
            return Stream.empty();
        }
    }

    private static boolean isOnPath(Path program, Path directory) {
        return ProcessCommand.findProgram(String.valueOf(program.getFileName()), directory)
                .isPresent();
    }

    private static boolean isSource(Path file) {
        return SOURCE.matcher(String.valueOf(file.getFileName())).matches();
    }

    private static String digestOf(Stream<Path> files) {
        return files.map(file -> file.getFileName() + " " + (Files.isReadable(file) ? Digests.of(file) : "unreadable"))
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    private static Path realPath(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    private static Stream<Path> sourcesIn(Path directory) {
        List<Path> found = entries(directory);
        int topLevel = found.size();
        for (int i = 0; i < found.size() && found.size() <= MAX_TREE_ENTRIES; i++) {
            Path entry = found.get(i);
            if (!NOT_OWN_CODE.matcher(String.valueOf(entry.getFileName())).matches()) {
                found.addAll(entries(entry));
            }
        }
        return found.stream()
                .limit(found.size() > MAX_TREE_ENTRIES ? topLevel : MAX_TREE_ENTRIES)
                .filter(file -> isSource(file) && Files.isRegularFile(file));
    }

    /** Lists a directory. The list is empty if the path is a plain file or cannot be read. */
    private static List<Path> entries(Path directory) {
        String[] names = Objects.requireNonNullElse(directory.toFile().list(), new String[0]);
        return Arrays.stream(names).map(directory::resolve).collect(Collectors.toCollection(ArrayList::new));
    }
}
