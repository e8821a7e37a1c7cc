package dev.rentbench.experiments.process;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The value of one {@code --process} flag: a learner's name and the command that starts the learner.
 *
 * @param directory the working directory of the process
 * @param timeout how long the process may take over one answer
 */
public record ProcessCommand(String name, String command, Path directory, Duration timeout) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,63}");

    /** Parses a flag's value, which has the form {@code NAME=COMMAND}. */
    public static ProcessCommand parse(String flag, Path directory, Duration timeout) {
        String[] parts = flag.split("=", 2);
        if (parts.length < 2 || !NAME.matcher(parts[0]).matches()) {
            throw new BadInputException("--process: " + Spelling.quote(flag)
                    + " is not NAME=COMMAND, with a name of letters, digits and hyphens, as in 'mine=python3 mine.py'");
        }
        return new ProcessCommand(parts[0], parts[1], directory.toAbsolutePath(), timeout);
    }

    /** Returns {@code NAME=COMMAND}, the form that {@link #parse} reads. */
    public String flag() {
        return name + "=" + command;
    }

    /** Splits the command into words, and replaces the first word with the full path of the program. */
    List<String> words() {
        String place = "--process " + name;
        List<String> words = new ArrayList<>(ShellWords.of(command, place));
        if (words.isEmpty()) {
            throw new BadInputException(place + ": the command is empty");
        }
        String program = words.get(0);
        Optional<Path> found = findProgram(program, directory);
        if (found.isEmpty()) {
            String problem = file(directory, program).isPresent()
                    ? " cannot be run; name its interpreter first, or make it executable and give its path"
                    : " is not a program" + (isPath(program) ? "" : " on the PATH");
            throw new BadInputException(place + ": " + Spelling.quote(program) + problem);
        }
        words.set(0, found.get().toString());
        return words;
    }

    static Optional<Path> findProgram(String name, Path directory) {
        Stream<String> places = isPath(name)
                ? Stream.of(name)
                : Pattern.compile(File.pathSeparator)
                        .splitAsStream(Objects.requireNonNullElse(System.getenv("PATH"), ""))
                        .map(entry -> (entry.isEmpty() ? "." : entry) + File.separator + name);
        return places.flatMap(place -> Stream.of(place, place + ".exe"))
                .flatMap(place -> file(directory, place).stream())
                .filter(Files::isExecutable)
                .findFirst();
    }

    /** Resolves the word against the directory, and returns the path if it is an existing regular file. */
    static Optional<Path> file(Path directory, String word) {
        try {
            return Optional.of(directory.resolve(word)).filter(Files::isRegularFile);
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    private static boolean isPath(String program) {
        return program.contains("/") || program.contains(File.separator);
    }
}
