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

/** The files that hold a command's code, as far as its words show. */
final class ProcessCode {
    private static final Pattern SOURCE = Pattern.compile(
            "(?i).*\\.(py|pyx|r|jl|[cm]?js|ts|rb|pl|pm|lua|php|m|awk|sh|bash|go|java|kts?|scala|class|jar|so|dll|dylib|wasm)");
    private static final Pattern NOT_OWN_CODE =
            Pattern.compile("\\..+|venv|target|site-packages|node_modules|__pycache__");
    /** Such a file counts only if a script mentions it. Others of the kind may be results or experiments. */
    private static final Pattern SETTINGS = Pattern.compile("(?i).+\\.(ya?ml|json|toml|ini|cfg|conf|npy|npz|pkl)");

    private static final long LONGEST_SEARCHED = 1 << 20;
    private static final int MOST_SEARCHED = 100;
    /** In a larger tree, such as a home directory, only the files right beside a script count. */
    private static final int MOST_FILES = 5_000;

    /** Another file that the command names may be one that it writes. */
    private final List<Path> scripts;

    private final String scriptsDigest;
    private final String digest;

    ProcessCode(List<String> words, Path directory) {
        Path program = Path.of(words.get(0));
        // An interpreter says nothing of the code that it runs. In a virtual environment it is a link.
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
        if (words.contains("-m") || !(ownProgram || scripts.size() > 1 || (words.size() == 2 && !named.isEmpty()))) {
            digest = "";
            return;
        }
        List<Path> homes = Stream.concat(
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
                                Stream.concat(homes.stream(), namedDirectories).flatMap(ProcessCode::sourcesIn),
                                mentioned(scripts, homes))
                        .flatMap(Function.identity())
                        .distinct()));
    }

    /** Of the command, what it names, and the source files around that and under the working directory; empty if it names no code. */
    Optional<String> digest() {
        return Optional.of(digest).filter(text -> !text.isEmpty());
    }

    /** Whether a source file that the command names is no longer what it was. */
    boolean hasChanged() {
        return !digestOf(scripts.stream()).equals(scriptsDigest);
    }

    /** The settings and code that scripts name, or that the scripts which they name do, with the source files around that code. */
    private static Stream<Path> mentioned(List<Path> scripts, List<Path> homes) {
        List<Path> files = new ArrayList<>(scripts);
        Set<Path> directories = new HashSet<>();
        for (int i = 0; i < Math.min(files.size(), MOST_SEARCHED); i++) {
            Path script = files.get(i);
            List<Path> places = Stream.concat(homes.stream(), Stream.of(script.resolveSibling("")))
                    .toList();
            for (Path path : pathsIn(script)
                    .flatMap(name ->
                            places.stream().map(place -> place.resolve(name).normalize()))
                    .distinct()
                    .toList()) {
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

    /** The words of a short text that may be paths. One after a variable, as in $HERE/../lib, is tried as relative too. */
    private static Stream<String> pathsIn(Path script) {
        try {
            String text =
                    Files.size(script) > LONGEST_SEARCHED ? "" : Files.readString(script, StandardCharsets.ISO_8859_1);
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
        int beside = found.size();
        for (int i = 0; i < found.size() && found.size() <= MOST_FILES; i++) {
            if (!NOT_OWN_CODE
                    .matcher(String.valueOf(found.get(i).getFileName()))
                    .matches()) {
                found.addAll(entries(found.get(i)));
            }
        }
        return found.stream()
                .limit(found.size() > MOST_FILES ? beside : MOST_FILES)
                .filter(file -> isSource(file) && Files.isRegularFile(file));
    }

    /** None for a file, or a directory that cannot be read. */
    private static List<Path> entries(Path directory) {
        String[] names = Objects.requireNonNullElse(directory.toFile().list(), new String[0]);
        return Arrays.stream(names).map(directory::resolve).collect(Collectors.toCollection(ArrayList::new));
    }
}
