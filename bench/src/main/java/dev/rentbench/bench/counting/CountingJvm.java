package dev.rentbench.bench.counting;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/**
 * The program that counts one build's work. Its first argument is that build's class path, and any others are plug-in
 * jars. It reads requests from stdin, one to a line, and answers each with a line of JSON. A case's name is answered
 * with a {@link CaseResult}. It ends when stdin does.
 */
public final class CountingJvm {
    /** The request for the build's {@link CaseList}. */
    public static final String LIST = "list";

    /** The request for a hash of the instructions of each method that has been loaded, by the method's name. */
    public static final String DIGESTS = "digests";

    /** The start of each line that is an answer. The JVM and plug-ins may print other lines. */
    public static final String ANSWER = "rentbench answer: ";

    /**
     * A match is stopped after this many iterations of its loops. Without a limit, a build that had lost the ability to
     * leap would step through 1e12 periods.
     */
    private static final long MOST_ITERATIONS = 100_000_000;

    /**
     * Each match is first started and abandoned after this many iterations. That fills caches, such as the step
     * engine's copies of its loop, whose cost would otherwise fall on whichever match came first.
     */
    private static final long REHEARSED_ITERATIONS = 20_000;

    private CountingJvm() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        PrintStream answers = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        List<Path> classPath = Arrays.stream(arguments[0].split(File.pathSeparator))
                .map(Path::of)
                .toList();
        List<Path> plugins = Arrays.stream(arguments).skip(1).map(Path::of).toList();
        CountingLoader loader = new CountingLoader(classPath, plugins);
        MatchPlayer player = loader.player();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request = requests.readLine(); request != null; request = requests.readLine()) {
            Object answer = switch (request) {
                case LIST -> CaseList.of(player);
                case DIGESTS -> loader.digests();
                default -> count(player, WorkCase.named(request));
            };
            // A plug-in may have printed text without ending its line.
            answers.println("\n" + ANSWER + JsonMapper.shared().writeValueAsString(answer));
        }
        // A thread that a plug-in has started would otherwise keep this JVM alive.
        System.exit(0);
    }

    static CaseResult count(MatchPlayer player, WorkCase entry) {
        try {
            Counters.count(player.prepare(entry).orElseThrow()::play, REHEARSED_ITERATIONS);
            MatchPlayer.Prepared match = player.prepare(entry).orElseThrow();
            boolean finished = Counters.count(match::play, MOST_ITERATIONS);
            Map<String, Counts> methods = Counters.byMethod();
            return new CaseResult(finished, "", match.outcome(), methods);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return new CaseResult(true, e.getClass().getSimpleName() + ": " + e.getMessage(), Map.of(), Map.of());
        }
    }
}
