package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Runs every rentbench command in the manual and in the help, and checks the output that it quotes. Benchmarks get one
 * very short fork.
 */
class ManualIT {
    private static final Pattern COMMAND = Pattern.compile("(?m)^ *(?:\\./)?rentbench ((?:.*\\\\\\n)*.*)$");
    private static final List<String> COMMANDS = List.of(
            "run",
            "audit",
            "menu",
            "claims",
            "versus",
            "bench",
            "bisect",
            "compare",
            "history",
            "profile",
            "report",
            "list",
            "completion");

    @TempDir
    static Path directory;

    @Test
    @Tag("thorough")
    void everyCommandsHelpHasAnExample() {
        assertThat(COMMANDS)
                .allSatisfy(name -> assertThat(Installed.rentbench(directory, name, "--help")
                                .ok()
                                .out())
                        .contains("Example:\n  rentbench " + name));
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        for (Path page : pages()) {
            assertThat(Pattern.compile("]\\(([^)#:]+)[)#]")
                            .matcher(Files.readString(page))
                            .results()
                            .map(link -> page.resolveSibling(link.group(1))))
                    .allMatch(Files::exists);
            for (var link : Pattern.compile("]\\(([^)#:]*)#([^)]+)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as("%s", page)
                        .contains(link.group(2));
            }
        }
    }

    @TestFactory
    @Tag("thorough")
    @ResourceLock(Installed.BENCHMARKS)
    Stream<DynamicTest> everyCommandWorks() throws IOException {
        FileUtils.copyDirectory(
                Installed.HOME.resolve("examples").toFile(),
                directory.resolve("examples").toFile());
        FileUtils.copyFile(
                Installed.PLUGIN.toFile(),
                directory
                        .resolve(Installed.CHECKOUT.relativize(Installed.PLUGIN))
                        .toFile());
        StringBuilder text = new StringBuilder();
        blocks("sh").forEach(text::append);
        COMMANDS.forEach(name ->
                text.append(Installed.rentbench(directory, name, "--help").out().replaceFirst("(?s).*Example:", "")));
        List<String> lines = COMMAND.matcher(text)
                .results()
                .map(found -> found.group(1).replaceFirst(" +# .*", ""))
                .distinct()
                .toList();
        // A command may read what an earlier one wrote, but benchmarks and their histories share nothing with the rest.
        ExecutorService benchmarks = Executors.newSingleThreadExecutor();
        ExecutorService others = Executors.newSingleThreadExecutor();
        List<DynamicTest> tests = new ArrayList<>();
        Queue<String> printed = new ConcurrentLinkedQueue<>();
        for (String line : lines) {
            Future<?> finished = (line.matches("(?s)(bench|bisect|history|versus) .*") ? benchmarks : others)
                    .submit(() -> printed.add(run(line)));
            tests.add(DynamicTest.dynamicTest(line, finished::get));
        }
        for (String shown : blocks("output")) {
            tests.add(DynamicTest.dynamicTest(
                    "prints " + shown,
                    () -> assertThat(String.join("", printed)).contains(shown)));
        }
        benchmarks.shutdown();
        others.shutdown();
        return tests.stream();
    }

    private static String run(String line) {
        boolean against = line.contains("--against") || line.startsWith("bisect");
        String brief = line.startsWith("versus")
                ? " --budget 0.5" + (line.contains("--forks") ? "" : " --forks 0")
                : !line.startsWith("bench") || line.contains("--work")
                        ? ""
                        : " --iteration-ms 1 --forks " + (against ? 2 : 1);
        // Only a checkout has other revisions.
        Path launcher = against ? Installed.CHECKOUT.resolve("rentbench") : Installed.HOME.resolve("bin/rentbench");
        ProcessBuilder command = Installed.command(directory, "sh", "-c", "\"$0\" " + line + brief, launcher);

        Installed result = Installed.finish(command);
        // The example files hold a regression, two forks of a millisecond may show one, and two rates of learning
        // differ.
        boolean mayRegress = against || line.contains("eta: 0.012") || line.startsWith("compare");
        assertThat(result.status()).as("%s: %s", line, result.err()).isIn(0, mayRegress ? 1 : 0);
        assertThat(result.out()).as(line).isNotBlank();
        return result.out();
    }

    private static List<String> blocks(String language) throws IOException {
        List<String> blocks = new ArrayList<>();
        for (Path page : pages()) {
            Pattern.compile("(?s)```" + language + "\n(.*?)```")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(block -> blocks.add(block.group(1)));
        }
        return blocks;
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Installed.CHECKOUT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Installed.CHECKOUT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }
}
