package dev.rentbench.bench.injected;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Reads and controls this JVM's threads through Linux's {@code /proc}. On other systems it finds no threads. */
public final class NativeThreads {
    private static final Path TASKS = Path.of("/proc/self/task");

    private NativeThreads() {}

    /**
     * Returns the nanoseconds for which the JIT compiler's threads have run or have waited for a core. Unlike the JVM's
     * own figure, this includes a compilation that has not finished yet.
     */
    static long compilerNanos() {
        long sum = 0;
        for (Path thread : named(name -> name.startsWith("C1 ") || name.startsWith("C2 "))) {
            String[] times = read(thread.resolve("schedstat")).split(" ", -1);
            if (times.length > 2) {
                sum += Long.parseLong(times[0]) + Long.parseLong(times[1]);
            }
        }
        return sum;
    }

    /**
     * Pins JMH's benchmark threads to the highest-numbered core that this JVM may use. Returns false if that should
     * have been possible but failed, as it does without {@code taskset}.
     */
    static boolean pinBenchmarkThreads() throws InterruptedException {
        if (!Files.isDirectory(TASKS)) {
            return true;
        }
        String core =
                read(Path.of("/proc/self/status")).replaceFirst("(?s).*Cpus_allowed_list:[^\\n]*?(\\d+)\\n.*", "$1");
        List<Path> workers = new ArrayList<>();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().contains("-jmh-worker-")) {
                workers.addAll(named(name -> isShortFor(name, thread.getName())));
            }
        }
        boolean pinned = !workers.isEmpty();
        try {
            for (Path worker : workers) {
                Process taskset = new ProcessBuilder("taskset", "-pc", core, "" + worker.getFileName()).start();
                pinned &= taskset.waitFor() == 0;
            }
        } catch (IOException noTaskset) {
            return false;
        }
        return pinned;
    }

    /**
     * Returns whether a thread's native name, which Linux limits to 15 characters, stands for this Java name. Older
     * JDKs keep the start of a long name, and newer ones replace its middle with two dots.
     */
    static boolean isShortFor(String nativeName, String javaName) {
        int dots = nativeName.lastIndexOf("..");
        return dots < 0
                ? !nativeName.isEmpty() && javaName.startsWith(nativeName)
                : javaName.startsWith(nativeName.substring(0, dots))
                        && javaName.endsWith(nativeName.substring(dots + 2));
    }

    private static List<Path> named(Predicate<String> wanted) {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(TASKS)) {
            for (Path thread : threads) {
                if (wanted.test(read(thread.resolve("comm")).strip())) {
                    found.add(thread);
                }
            }
        } catch (IOException notLinux) {
            return List.of();
        }
        return found;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException threadHasEnded) {
            return "";
        }
    }
}
