package dev.rentbench.bench.work;

import dev.rentbench.bench.counting.CaseList;
import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.CountingJvm;
import dev.rentbench.bench.forks.Build;
import dev.rentbench.bench.forks.ChildProcesses;
import dev.rentbench.bench.forks.Jmh;
import dev.rentbench.bench.forks.Subprocess;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.sweep.ThreadWorkers;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** A running {@link CountingJvm}, which answers one request at a time. */
final class CountingProcess implements AutoCloseable {
    /**
     * Vectors are held to 128 bits, which every supported processor has, so that the lanes engine does the same work on
     * any machine. The matches are so many and so short that the optimising compiler would cost more time than it
     * saved.
     */
    private static final List<String> FLAGS = List.of(
            "--add-modules=jdk.incubator.vector",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:MaxVectorSize=16",
            "-XX:TieredStopAtLevel=1");

    /** A match that loops is stopped within seconds, so only one that waits for something can take this long. */
    private static final int MOST_MINUTES = 5;

    private static final int SIGNAL_DELAY_MILLIS = 500;

    private final Process process;
    private final PrintWriter requests;

    /** The lines that answer requests. An empty element means that the JVM has ended. */
    private final BlockingQueue<Optional<String>> answers = new LinkedBlockingQueue<>();

    private volatile String lastMessage = "its JVM ended";

    CountingProcess(Build build, List<Path> plugins) throws InterruptedException {
        List<String> command = Subprocess.java(FLAGS.toArray(String[]::new));
        command.addAll(List.of("-cp", Jmh.ownClassPath(), CountingJvm.class.getName(), build.classPath()));
        plugins.forEach(jar -> command.add(jar.toAbsolutePath().toString()));
        try {
            process = ChildProcesses.OF_THIS_JVM.start(new ProcessBuilder(command).redirectErrorStream(true));
        } catch (IOException e) {
            throw new BadInputException("cannot start " + command.get(0) + ": " + e.getMessage());
        }
        requests = new PrintWriter(process.getOutputStream(), true, StandardCharsets.UTF_8);
        ThreadWorkers.daemon(this::readOutput).start();
    }

    CaseList list() throws InterruptedException {
        return ask(CountingJvm.LIST, new TypeReference<>() {}, "list the cases");
    }

    CaseResult count(String name) throws InterruptedException {
        return ask(name, new TypeReference<>() {}, "count the work of " + name);
    }

    Map<String, Integer> digests() throws InterruptedException {
        return ask(CountingJvm.DIGESTS, new TypeReference<>() {}, "read the methods' hashes");
    }

    @Override
    public void close() {
        ChildProcesses.OF_THIS_JVM.end(process);
    }

    private <T> T ask(String request, TypeReference<T> type, String purpose) throws InterruptedException {
        requests.println(request);
        Optional<String> answer = answers.poll(MOST_MINUTES, TimeUnit.MINUTES);
        if (answer == null || answer.isEmpty()) {
            // Ctrl-C may end the other JVM a moment before this one starts to shut down.
            Thread.sleep(SIGNAL_DELAY_MILLIS);
            ChildProcesses.OF_THIS_JVM.throwIfShuttingDown();
            throw new BadInputException("cannot " + purpose + ": "
                    + (answer == null ? "no answer came in " + MOST_MINUTES + " minutes" : lastMessage));
        }
        return JsonMapper.shared().readValue(answer.get(), type);
    }

    private void readOutput() {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(CountingJvm.ANSWER)) {
                    answers.add(Optional.of(line.substring(CountingJvm.ANSWER.length())));
                } else if (line.matches("(?!WARNING|Picked up)\\S.*")) {
                    // The last line that is not indented is a stack trace's root cause, or the JVM's own reason.
                    lastMessage = line;
                }
            }
        } catch (IOException closed) {
            // The stream is closed when the process is destroyed, and no request is waiting by then.
        }
        answers.add(Optional.empty());
    }
}
