package dev.rentbench.bench.forks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.bench.results.Provenance;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.input.Catalogs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses a small git repository whose launcher "builds" by copying a jar, unless its source file is marked broken. */
class CheckoutTest {
    private static final String LAUNCHER = """
            grep -q sound bench/src/Main.java || { echo 'error: the build failed' >&2; exit 2; }
            mkdir -p bench/target/launcher && cp built.jar bench/target/launcher/rentbench.jar
            """;

    @TempDir
    Path directory;

    private Path root;

    @BeforeEach
    void makeRepository() throws IOException, InterruptedException {
        root = directory.resolve("a checkout");
        Files.createDirectories(root.resolve("bench/src"));
        Files.writeString(root.resolve("rentbench"), LAUNCHER);
        for (String name : List.of("pom.xml", "bench/pom.xml", "bench/src/Main.java")) {
            Files.writeString(root.resolve(name), "sound");
        }
        Manifest manifest = new Manifest(new ByteArrayInputStream(
                "Manifest-Version: 1.0\nMain-Class: a.Main\n".getBytes(StandardCharsets.UTF_8)));
        new JarOutputStream(Files.newOutputStream(root.resolve("built.jar")), manifest).close();
        git("init", "-q");
        git("add", ".");
        git("commit", "-qm", "First");
    }

    @Test
    void aNameThatIsBothATagAndABranchHasItsCommitsDate() throws InterruptedException {
        git("tag", "v1.0");
        git("branch", "v1.0");
        Provenance provenance = new Checkout(root).at("v1.0");
        assertThat(provenance.commit())
                .isEqualTo(new Checkout(root).resolve("v1.0"))
                .matches("\\p{XDigit}{40,}");
        assertThat(provenance.committed()).isEqualTo("2020-02-03T04:05:06Z");
    }

    @Test
    void aRevisionIsBuiltWholeFromASubdirectoryEvenOverAPartialCache() throws IOException, InterruptedException {
        Checkout checkout = Checkout.around(root.resolve("bench/src")).orElseThrow();
        String commit = checkout.resolve("HEAD");
        Path cache = directory.resolve("cache");
        Files.writeString(Files.createDirectories(cache.resolve(commit)).resolve("pom.xml"), "of one module");
        assertThat(checkout.build(commit, cache).mainClass()).isEqualTo("a.Main");
        assertThat(cache.resolve(commit).resolve("bench/src/Main.java")).exists();
        assertThat(Checkout.around(directory)).isEmpty();
    }

    @Test
    void aWorkingTreeThatDoesNotBuildIsRefusedThoughAnOldJarIsThere() throws IOException, InterruptedException {
        Checkout checkout = new Checkout(root);
        assertThat(checkout.buildWorkingTree().classPath()).startsWith(root.toString());
        Files.writeString(root.resolve("bench/src/Main.java"), "broken");
        assertThatThrownBy(checkout::buildWorkingTree)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("does not build");
        assertThat(checkout.workingTree().commit()).endsWith("-dirty");
    }

    @Test
    void anInstalledBuildIsNotNamedAfterTheCheckoutThatItRunsIn() throws InterruptedException {
        assertThat(Checkout.describeThisBuild("1.2", Catalogs.with(List.of())).commit())
                .startsWith("installed-1.2-");
    }

    private void git(String... words) throws InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "env",
                "GIT_COMMITTER_DATE=2020-02-03T04:05:06Z",
                "git",
                "-c",
                "user.name=Test",
                "-c",
                "user.email=test@example.invalid",
                "-c",
                "commit.gpgsign=false"));
        command.addAll(List.of(words));
        Subprocess git = Subprocess.run(root, command);
        assertThat(git.failed()).as(git.errors()).isFalse();
    }
}
