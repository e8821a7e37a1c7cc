package dev.rentbench.bench.profile;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One frame of a sampled stack, under a name that is the same in every JVM and in every revision.
 *
 * @param name {@code Class.method}, or a description in square brackets for time that is in no method. The package is
 *     left out, so that a class can be compared with itself after it has moved.
 * @param own whether time is charged to this frame. That is so for the methods of rentbench and of plug-ins, but not
 *     for those of the JDK or a library, whose time belongs to their caller.
 */
public record Frame(String name, boolean own) {
    /** Matches a Java method as profilers write it. The names of native functions and libraries do not match. */
    private static final Pattern JAVA_METHOD =
            Pattern.compile("(?:(?:[^/:.\\s]+/)+|(?=\\p{Lu}))(?<class>[^/:.\\s]+)\\.(?!so$)(?<method>[^/:.]+)");

    /** Matches the packages of the JDK, and of the libraries that rentbench ships. */
    private static final Pattern LIBRARY = Pattern.compile("(java|javax|jdk|sun|com/sun|com/fasterxml|one|picocli"
            + "|tools/jackson|org/(apache|eclipse|ojalgo|openjdk|snakeyaml|sqlite))/");

    /** Matches the classes that the JVM generates to call a lambda or a method handle. Their names hold an address. */
    private static final Pattern GENERATED = Pattern.compile("\\$\\$Lambda|^java/lang/invoke/|[./+]0x\\p{XDigit}{8}");

    /** Matches the number that the compiler gives a lambda or an anonymous class, which other edits can change. */
    private static final Pattern NUMBER = Pattern.compile("\\$\\d+");

    /** Parses a frame of a collapsed stack. Returns nothing for native code and for classes that the JVM generates. */
    static Optional<Frame> parse(String frame) {
        Matcher java = JAVA_METHOD.matcher(frame);
        if (!java.matches() || GENERATED.matcher(frame).find()) {
            return Optional.empty();
        }
        String name = NUMBER.matcher(java.group("class")).replaceAll("\\$anonymous") + "."
                + NUMBER.matcher(java.group("method")).replaceAll("");
        return Optional.of(new Frame(name, !LIBRARY.matcher(frame).lookingAt()));
    }

    /** Returns a frame for time that is spent in no method, such as garbage collection. */
    static Frame describing(String activity) {
        return new Frame("[" + activity + "]", true);
    }
}
