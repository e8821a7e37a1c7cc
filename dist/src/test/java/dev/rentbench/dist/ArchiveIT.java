package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.text.JsonTree;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import tools.jackson.databind.JsonNode;

class ArchiveIT {
    @TempDir
    Path directory;

    @Test
    void usesVectorsWithoutAWarning() throws IOException {
        Installed run = Installed.rentbench(
                        directory,
                        "run",
                        "--learners",
                        "exp3",
                        "--principals",
                        "bait",
                        "--horizons",
                        100,
                        "--replications",
                        8,
                        "--out",
                        ".")
                .ok();
        assertThat(Files.readString(directory.resolve("summary.csv"))).contains(",lanes,auto,");
        assertThat(run.err()).doesNotContainIgnoringCase("warning");
    }

    @Test
    void theExamplePluginLeaps() throws IOException {
        ExamplesIT.assertStopLossLeaps(Installed.PLUGIN, directory);
    }

    @Test
    @Tag("thorough")
    void readsPipes() {
        String piped = "\"$0\" compare <(cat \"$1\") <(gzip -c \"$1\")";
        assertThat(Installed.finish(Installed.command(
                                directory,
                                "bash",
                                "-c",
                                piped,
                                Installed.HOME.resolve("bin/rentbench"),
                                Installed.HOME.resolve("examples/jmh/before.json")))
                        .ok()
                        .out())
                .contains("No regression");
    }

    @Test
    void shipsLaunchersAndCompletion() throws IOException {
        assertThat(Files.readString(Installed.HOME.resolve("bin/rentbench.cmd")))
                .contains("rentbench.jar\" %*\r\n");
        String complete =
                "source \"$0\"; COMP_WORDS=(rentbench audit --ke); COMP_CWORD=2; COMP_LINE='rentbench audit --ke'; _complete_rentbench; echo \"${COMPREPLY[@]}\"";
        assertThat(Installed.finish(Installed.command(
                                directory, "bash", "-c", complete, Installed.HOME.resolve("completion/rentbench.bash")))
                        .out())
                .contains("--keep");
    }

    @Test
    @Tag("thorough")
    void theJarIsAnOrdinaryJmhJarToo() {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        assertThat(Installed.finish(Installed.command(
                                directory,
                                java,
                                "-Djmh.ignoreLock=true",
                                "-jar",
                                Installed.HOME.resolve("rentbench-jmh.jar"),
                                "Floor.call",
                                "-f",
                                1,
                                "-wi",
                                0,
                                "-i",
                                1,
                                "-r",
                                "10ms"))
                        .ok()
                        .out())
                .containsPattern("Floor.call +thrpt");
    }

    @Test
    @Tag("thorough")
    @ResourceLock(Installed.BENCHMARKS)
    void aPluginWorksInEveryCommand() {
        Function<String, String> with = command -> Installed.rentbench(
                        directory,
                        Stream.concat(Stream.of(command.split(" ")), Stream.of("--plugin", Installed.PLUGIN))
                                .toArray())
                .ok()
                .out();
        assertThat(with.apply("list")).contains("greedy", "surge", "trials");
        assertThat(with.apply("run --learners greedy,ucb --principals surge,bait --horizons 1e4"))
                .containsPattern("greedy +surge");
        assertThat(with.apply("profile --learners greedy --principals surge --horizons 1e4"))
                .containsPattern("greedy +surge +step");
        assertThat(with.apply("audit --learner greedy --types 0.2,0.4 --prior 0.6,0.4 --horizons 1e4 --budget 3"))
                .contains("greedy");
        assertThat(Installed.rentbench(
                                directory,
                                "audit",
                                "--learner",
                                "greedy",
                                "--types",
                                0.2,
                                "--horizons",
                                1e12,
                                "--plugin",
                                Installed.PLUGIN)
                        .err())
                .contains("greedy cannot leap", "--budget");
        assertThat(
                        with.apply(
                                "bench =greedy|=surge --param actions=4 --param engine=step --param horizon=1e4 --forks 1 --iteration-ms 5"))
                .contains("learner=greedy", "principal=surge");
    }

    @Test
    @Tag("thorough")
    @ResourceLock(Installed.BENCHMARKS)
    void versusTimesAProcessAgainstABuiltIn() throws IOException {
        Files.writeString(directory.resolve("opts out.sh"), "while read -r line; do echo 0; done");
        Installed versus = Installed.rentbench(
                directory, "versus", "ue", "idle", "--process", "idle=/bin/sh 'opts out.sh'", "--forks", 2, "--json");
        assertThat(versus.status()).as(versus.err()).isEqualTo(1);
        JsonNode result = JsonTree.parse(versus.out(), directory);
        assertThat(result.get("verdict").asString()).isEqualTo("different");
        assertThat(result.get("speedup").asDouble())
                .isPositive()
                .isBetween(
                        result.at("/interval/0").asDouble(),
                        result.at("/interval/1").asDouble());
        assertThat(directory.resolve("results/versus/versus.html")).content().contains("Periods a second in each fork");
    }

    @Test
    void everyLibraryHasItsLicence() throws IOException {
        Path licenses = Installed.HOME.resolve("licenses");
        List<String> rows = Files.readAllLines(licenses.resolve("README.md"));
        for (File jar : Installed.HOME.resolve("lib").toFile().listFiles((in, name) -> !name.startsWith("rentbench"))) {
            String row = rows.stream()
                    .filter(line -> Pattern.compile("`([\\w-]+)`")
                            .matcher(line)
                            .results()
                            .anyMatch(prefix -> jar.getName().startsWith(prefix.group(1))))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(jar.getName() + " is not listed"));
            Path text = Pattern.compile("`([\\w.-]+\\.txt)`")
                    .matcher(row)
                    .results()
                    .map(named -> licenses.resolve(named.group(1)))
                    .findFirst()
                    .orElse(licenses.resolve(jar.getName().replace(".jar", "-jar")));
            assertThat(FileUtils.sizeOf(text.toFile())).as("%s", text).isGreaterThan(500);
        }
    }
}
