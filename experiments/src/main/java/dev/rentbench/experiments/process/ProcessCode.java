package dev.rentbench.experiments.process;

import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that hold a command's code, as far as its words show. */
final class ProcessCode {
    private static final Pattern SOURCE = Pattern.compile(
            "(?i).*\\.(py|pyx|r|jl|[cm]?js|ts|rb|pl|pm|lua|php|m|awk|sh|bash|go|java|kts?|scala|class|jar|so|dll|dylib|wasm)");
    private static final Pattern NOT_OWN_CODE = Pattern.compile("\\..+|venv|site-packages|node_modules|__pycache__");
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
                && (program.normalize().startsWith(directory) || !isOnPath(program, directory))
                && !words.contains("-m");
        List<Path> named = Stream.concat(
                        ownProgram ? Stream.of(program) : Stream.empty(),
                        words.stream()
                                .skip(1)
                                .flatMap(word -> Stream.concat(
                                        Stream.of(word),
                                        Pattern.compile("[\\s=:;]+").splitAsStream(word)))
                                .flatMap(word -> ProcessCommand.file(directory, word).stream()))
                .filter(Files::isReadable)
                .distinct()
                .toList();
        scripts = named.stream()
                .filter(file -> isSource(file) || file.equals(program))
                .toList();
        scriptsDigest = digestOf(scripts.stream());
        boolean known = ownProgram
                || (!words.contains("-m") && named.stream().anyMatch(file -> isSource(file) || words.size() == 2));
        digest = !known
                ? ""
                : Digests.of(String.join("\n", words)
                        + digestOf(named.stream())
                        + digestOf(named.stream()
                                .map(file -> realPath(file).resolveSibling(""))
                                .distinct()
                                .flatMap(ProcessCode::sourcesIn)));
    }

    /** Of the command, the files that it names and the source files beside and below them; empty if it names no code. */
    Optional<String> digest() {
        return Optional.of(digest).filter(text -> !text.isEmpty());
    }

    /** Whether a source file that the command names is no longer what it was. */
    boolean hasChanged() {
        return !digestOf(scripts.stream()).equals(scriptsDigest);
    }

    private static boolean isOnPath(Path program, Path directory) {
        return ProcessCommand.findProgram(String.valueOf(program.getFileName()), directory)
                .isPresent();
    }

    private static boolean isSource(Path file) {
        return SOURCE.matcher(String.valueOf(file.getFileName())).matches();
    }

    private static String digestOf(Stream<Path> files) {
        return files.map(file -> file.getFileName() + " " + (Files.isReadable(file) ? Digests.of(file) : "gone"))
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
