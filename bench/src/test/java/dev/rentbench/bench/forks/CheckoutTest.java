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
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses a small git repository whose launcher "builds" by copying a jar, unless its source file is marked broken. */
class CheckoutTest {
    private static final String LAUNCHER = """
            grep -q sound bench/src/Main.java || { echo 'error: the build failed' >&2; exit 2; }
            out=bench/target/launcher
            [ ! -f $out/stamp ] || exit 0
            mkdir -p $out/lib && cp built.jar $out/rentbench.jar && echo library >$out/lib/a.jar
            echo "$JAVA_HOME" >$out/lib/java-home
            touch $out/stamp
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
        writeJar(root.resolve("built.jar"), "");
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
    void aRevisionIsBuiltFromASubdirectoryAndAgainIfTheCacheHasLostAFile() throws IOException, InterruptedException {
        Checkout checkout = Checkout.around(root.resolve("bench/src")).orElseThrow();
        Build build = checkout.build(checkout.resolve(":/First"), cache());
        assertThat(build.mainClass()).isEqualTo("a.Main");
        Files.delete(library(build, "a.jar"));
        assertThat(library(checkout.build("HEAD", cache()), "a.jar")).hasContent("library");
        assertThat(Checkout.around(directory)).isEmpty();
    }

    @Test
    void commitsShareABuildUnlessTheirBuiltSourceDiffers() throws IOException, InterruptedException {
        Build first = new Checkout(root).build("HEAD", cache());
        commit("docs/a page.md", "text");
        commit("bench/src/test/MainTest.java", "test");
        assertThat(new Checkout(root).build("HEAD", cache())).isEqualTo(first);
        commit("examples/pom.xml", "a module that Maven reads");
        Build second = new Checkout(root).build("HEAD", cache());
        assertThat(second).isNotEqualTo(first);
        assertThat(Files.isSameFile(library(first, "a.jar"), library(second, "a.jar")))
                .isTrue();
    }

    @Test
    void aCommitThatDoesNotBuildLeavesNothingInTheCache() throws IOException, InterruptedException {
        commit("bench/src/Main.java", "broken");
        assertThatThrownBy(() -> new Checkout(root).tryToBuild("HEAD", cache()))
                .isInstanceOf(BuildFailure.class)
                .hasMessage("error: the build failed");
        assertThat(cache()).isEmptyDirectory();
    }

    @Test
    void twoBuildsOfOneCommitAtOnceGiveOneEntry() throws Exception {
        FutureTask<Build> other = new FutureTask<>(() -> new Checkout(root).build("HEAD", cache()));
        new Thread(other).start();
        assertThat(new Checkout(root).build("HEAD", cache())).isEqualTo(other.get());
        assertThat(cache().toFile().list()).hasSize(1);
    }

    @Test
    void onlyOldEntriesBeyondTheLimitAreDeleted() throws IOException, InterruptedException {
        Instant old = Instant.now().minus(RevisionCache.MAY_BE_IN_USE).minusSeconds(60);
        for (int age = 0; age < RevisionCache.ENTRIES_KEPT; age++) {
            Path entry = Files.createDirectories(cache().resolve(age + "-jdk17"));
            Files.setLastModifiedTime(entry, FileTime.from(old.minusSeconds(age)));
        }
        Files.setLastModifiedTime(Files.createDirectory(cache().resolve("rentbench1")), FileTime.from(old));
        Files.createDirectory(cache().resolve("rentbench2"));
        new Checkout(root).build("HEAD", cache());
        assertThat(cache().toFile().list())
                .hasSize(RevisionCache.ENTRIES_KEPT + 1)
                .contains("rentbench2")
                .doesNotContain("rentbench1", (RevisionCache.ENTRIES_KEPT - 1) + "-jdk17");
    }

    @Test
    void aRevisionIsCompiledByTheJdkThatBuiltTheWorkingTree() throws IOException, InterruptedException {
        Checkout checkout = new Checkout(root);
        assertThat(library(checkout.build("HEAD", cache()), "java-home")).hasContent(System.getProperty("java.home"));
        Path otherJdk = Files.createDirectory(directory.resolve("another jdk"));
        Files.writeString(otherJdk.resolve("release"), "JAVA_VERSION=\"99.0.1\"\n");
        Files.writeString(
                Files.createDirectories(root.resolve("bench/target/launcher")).resolve("jdk"), otherJdk + "\n");
        assertThat(library(checkout.build("HEAD", cache()), "java-home")).hasContent(otherJdk.toString());
    }

    @Test
    void aWorkingTreeFromAJdkThatIsGoneIsBuiltAgain() throws IOException, InterruptedException {
        Path jar = Path.of(new Checkout(root).buildWorkingTree().classPath());
        writeJar(jar, "Build-Jdk-Spec: 99\n");
        new Checkout(root).buildWorkingTree();
        assertThat(jar).hasSameBinaryContentAs(root.resolve("built.jar"));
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

    private Path cache() {
        return directory.resolve("a cache");
    }

    private static Path library(Build build, String name) {
        return Path.of(build.classPath()).resolveSibling("lib").resolve(name);
    }

    private static void writeJar(Path jar, String moreAttributes) throws IOException {
        String text = "Manifest-Version: 1.0\nMain-Class: a.Main\nClass-Path: lib/a.jar\n" + moreAttributes;
        Manifest manifest = new Manifest(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    }

    private void commit(String file, String text) throws IOException, InterruptedException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
        git("add", ".");
        git("commit", "-qm", "Change " + file);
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
