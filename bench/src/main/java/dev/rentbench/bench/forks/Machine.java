package dev.rentbench.bench.forks;

import dev.rentbench.bench.results.Provenance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Describes this computer's JVM, CPU and operating system, which are recorded with benchmark results. */
final class Machine {
    private Machine() {}

    static Provenance describe(String commit, Instant committed, int ancestors) throws InterruptedException {
        return new Provenance(
                commit,
                committed.truncatedTo(ChronoUnit.SECONDS),
                ancestors,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                System.getProperty("java.vm.name") + " " + System.getProperty("java.vm.version"),
                cpu(),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                "",
                1,
                false);
    }

    private static String cpu() throws InterruptedException {
        try {
            // A virtual machine may hide the CPU's model name, so the model number is recorded too.
            Map<String, String> first = new HashMap<>();
            Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                    .map(line -> line.split("\\s*:\\s*", 2))
                    .filter(pair -> pair.length == 2)
                    .forEach(pair -> first.putIfAbsent(pair[0], pair[1]));
            return first.getOrDefault("model name", "CPU") + " model "
                    + first.getOrDefault("model", first.getOrDefault("CPU part", "unknown"));
        } catch (IOException notLinux) {
            Subprocess mac = Subprocess.run(Path.of(""), List.of("sysctl", "-n", "machdep.cpu.brand_string"));
            return mac.failed()
                    ? Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "unknown CPU")
                    : mac.output();
        }
    }
}
