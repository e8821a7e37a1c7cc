package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkIT {
    private static final String TWO_EXECUTORS = "local-cluster[2,1,1024]";

    @TempDir
    Path directory;

    @Test
    @Tag("thorough")
    void twoExecutorsGiveTheSameBytesAsThreadsEvenIfOneIsKilled() throws Exception {
        Files.writeString(directory.resolve("x.yaml"), """
                max-price: 10
                types: [4, 8]
                horizons: [1000, 3e5]
                replications: 40
                learners: [exp3, greedy, ucb, ue-se-t]
                principals: [surge, bait, {name: log, file: prices.csv, column: price}]
                """);
        Files.copy(Installed.HOME.resolve("examples/prices.csv"), directory.resolve("prices.csv"));
        Installed.rentbench(directory, "run", "x.yaml", "--plugin", Installed.PLUGIN, "--out", "threads")
                .ok();

        Path log = directory.resolve("log");
        ProcessBuilder command = Installed.start(
                directory, "run", "x.yaml", "--plugin", Installed.PLUGIN, "--out", "spark", "--spark", TWO_EXECUTORS);
        // As on a terminal, progress is then shown several times a second.
        command.environment().put("JAVA_OPTS", "-Drentbench.terminal=true");
        Process driver =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            // Progress with a finished match in it shows that the executors are at work.
            while (!Pattern.compile("% +[1-9]").matcher(Files.readString(log)).find()) {
                assertThat(driver.waitFor(100, TimeUnit.MILLISECONDS))
                        .as(Files.readString(log))
                        .isFalse();
            }
            List<ProcessHandle> executors = driver.children().toList();
            assertThat(executors).hasSize(2);
            executors.get(0).destroyForcibly();
            assertThat(driver.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
        }
        assertThat(driver.exitValue()).as(Files.readString(log)).isZero();
        assertThat(directory.resolve("spark/runs.csv")).hasSameBinaryContentAs(directory.resolve("threads/runs.csv"));
    }

    @Test
    @Tag("thorough")
    void sparkSubmitStartsItAndItTauLeapsAsThreadsDo() {
        ProcessBuilder submit = Installed.command(
                directory,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                Installed.CHECKOUT.resolve("spark/target/jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[2]",
                "--jars",
                Installed.HOME.resolve("rentbench-spark.jar").toUri(),
                Installed.HOME.resolve("rentbench.jar").toUri(),
                "run",
                "--spark",
                "local[2]",
                "--learners",
                "se,tsallis-inf",
                "--horizons",
                "1e12",
                "--tolerance",
                0.2);
        submit.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        assertThat(Installed.finish(submit).ok().out()).containsPattern("se +1e12 +bait +0.5000");
        Installed.rentbench(
                        directory,
                        "run",
                        "--learners",
                        "se,tsallis-inf",
                        "--horizons",
                        "1e12",
                        "--tolerance",
                        0.2,
                        "--out",
                        "threads")
                .ok();
        assertThat(directory.resolve("results/run/runs.csv"))
                .hasSameBinaryContentAs(directory.resolve("threads/runs.csv"));
    }

    @Test
    @Tag("thorough")
    void aMasterThatIsNotOneIsBadInput() {
        Installed result = Installed.rentbench(directory, "run", "--spark", "local[many]");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err().lines()).singleElement().asString().contains("--spark", "local[many]");
    }
}
