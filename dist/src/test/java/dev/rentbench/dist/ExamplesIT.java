package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A newcomer copies an example out of the archive, and builds it against the jars that {@code mvn install} leaves. */
class ExamplesIT {
    private static final String VERSION = System.getProperty("rentbench.version");

    @TempDir
    static Path directory;

    /**
     * Makes a Maven repository with this build installed. Everything else in it is a link into the real one, where the
     * reactor's build of the examples has already put what they need, so nothing is downloaded or changed there.
     */
    @BeforeAll
    static void install() throws IOException {
        Path repository = Files.createDirectory(directory.resolve("repository"));
        Path real = Path.of(System.getProperty("maven.repository"));
        linkAllBut("dev", real, repository);
        Path group = Files.createDirectories(repository.resolve("dev/rentbench"));
        if (Files.isDirectory(real.resolve("dev"))) {
            linkAllBut("rentbench", real.resolve("dev"), repository.resolve("dev"));
        }
        install(Installed.CHECKOUT.resolve("pom.xml"), group, "rentbench", "pom");
        for (String module : List.of("core", "testkit", "algorithms")) {
            String artifact = "rentbench-" + module;
            Path home = Installed.CHECKOUT.resolve(module);
            install(home.resolve("pom.xml"), group, artifact, "pom");
            install(home.resolve("target/" + artifact + "-" + VERSION + ".jar"), group, artifact, "jar");
        }
    }

    @Test
    @Tag("thorough")
    void aCopyOfThePluginPassesItsContractsAndLeaps() throws IOException {
        Path copy = copy("plugin");

        assertThat(maven(copy, "package").ok().out())
                .containsPattern("Tests run: 5, Failures: 0, Errors: 0, Skipped: 0.* example.plugin.GreedyTest")
                .containsPattern("Tests run: 10, Failures: 0, Errors: 0, Skipped: 0.* example.plugin.StopLossTest")
                .containsPattern("Tests run: 4, Failures: 0, Errors: 0, Skipped: 0.* example.plugin.SurgeTest");
        assertStopLossLeaps(copy.resolve("target/example-plugin.jar"), copy);
    }

    static void assertStopLossLeaps(Path plugin, Path out) throws IOException {
        // After 100 trials each, the low type gains 0.2 twice and then loses 0.3 a period until it is over 5 down.
        Installed.rentbench(
                        out,
                        "run",
                        "--plugin",
                        plugin,
                        "--learners",
                        "stop-loss",
                        "--principals",
                        "bait,myerson",
                        "--horizons",
                        "1e12",
                        "--out",
                        ".")
                .ok();
        assertThat(Files.readString(out.resolve("runs.csv")))
                .containsPattern("stop-loss,bait,0.2,.*,999999999779 121 100\n")
                .containsPattern("stop-loss,myerson,0.4,.*,100 999999999800 100\n");
        assertThat(Files.readAllLines(out.resolve("summary.csv")).subList(1, 5))
                .allMatch(row -> row.contains(",leap,"));
    }

    @Test
    @Tag("thorough")
    void aWrongLeapFailsTheCopysBuild() throws IOException {
        Path copy = copy("plugin");
        Path source = copy.resolve("src/main/java/example/plugin/StopLoss.java");
        Files.writeString(source, Files.readString(source).replace(" - deviation >= 0", " >= 0"));

        Installed build = maven(copy, "test");

        assertThat(build.status()).isNotZero();
        assertThat(build.out()).contains("keepsCycle promised the cycle");
    }

    @Test
    @Tag("thorough")
    void aCopyOfTheBidderPassesItsTests() throws IOException {
        assertThat(maven(copy("bidder"), "test").ok().out())
                .containsPattern("Tests run: 4, Failures: 0.* example.bidder.CampaignTest");
    }

    private static Path copy(String example) throws IOException {
        Path copy = Files.createTempDirectory(directory, example);
        FileUtils.copyDirectory(
                Installed.HOME.resolve("examples").resolve(example).toFile(), copy.toFile());
        return copy;
    }

    private static Installed maven(Path project, String goal) {
        return Installed.finish(Installed.command(
                project,
                Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                "-B",
                "--offline",
                "-Dmaven.repo.local=" + directory.resolve("repository"),
                // Takes what is there, whichever mirror it once came from.
                "-Daether.enhancedLocalRepository.trackingFilename=untracked",
                goal));
    }

    private static void install(Path file, Path group, String artifact, String extension) throws IOException {
        Path home = Files.createDirectories(group.resolve(artifact).resolve(VERSION));
        Files.copy(file, home.resolve(artifact + "-" + VERSION + "." + extension));
    }

    private static void linkAllBut(String name, Path from, Path into) throws IOException {
        try (Stream<Path> entries = Files.list(from)) {
            for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
                Files.createSymbolicLink(into.resolve(entry.getFileName()), entry);
            }
        }
    }
}
