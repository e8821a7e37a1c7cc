package dev.rentbench.bench.forks;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.PathUtils;

/**
 * A git checkout. It can build its working tree in place, and unpack and build any other revision in a cache directory.
 */
public record Checkout(Path root) {
    public static final String UNKNOWN = "unknown";

    private static final String LAUNCHER = "rentbench";

    /**
     * The Maven modules that may build the runnable jar, in the order to try. The first release had no {@code cli}
     * module.
     */
    private static final List<String> COMMAND_MODULES = List.of("cli", "bench");

    /** Returns the directory in the user's cache under which other revisions are unpacked and built. */
    public static Path cache() {
        String base = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        return (base.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(base))
                .resolve(Path.of("rentbench", "revisions"))
                .toAbsolutePath();
    }

    /**
     * Returns the checkout that the running code was built from, which the launcher script passes in a system property.
     * The result is empty for an installed rentbench.
     */
    public static Optional<Checkout> ofThisBuild() {
        return Optional.of(System.getProperty("rentbench.checkout", ""))
                .filter(root -> !root.isEmpty())
                .map(root -> new Checkout(Path.of(root)));
    }

    /** Finds the checkout of rentbench that contains this directory, by searching upwards. */
    public static Optional<Checkout> around(Path directory) {
        return Stream.iterate(directory.toAbsolutePath(), Objects::nonNull, Path::getParent)
                .filter(Checkout::isSourceTree)
                .findFirst()
                .map(Checkout::new);
    }

    /**
     * Describes this machine and the running build. A build from a checkout is named after its commit. An installed
     * build has no commit, so it is named after its version and a digest of its code.
     */
    public static Provenance describeThisBuild(String version, Catalogs catalogs) throws InterruptedException {
        Optional<Checkout> checkout = ofThisBuild();
        if (checkout.isPresent()) {
            return checkout.get().workingTree();
        }
        String code = Stream.of(Game.class, Learners.class, Principals.class, Catalogs.class, Checkout.class)
                .map(type -> Path.of(URI.create(
                        type.getProtectionDomain().getCodeSource().getLocation().toString())))
                .map(Digests::of)
                .collect(Collectors.joining(" ", "", catalogs.digest()));
        return Machine.describe("installed-" + version + "-" + Provenance.shorten(Digests.of(code)), Instant.now(), 0);
    }

    /**
     * Describes this machine and the commit that is checked out. The commit's name ends in {@code -dirty} if there are
     * uncommitted changes, and is {@link #UNKNOWN} outside a git repository.
     */
    public Provenance workingTree() throws InterruptedException {
        Subprocess head = git("rev-parse", "--verify", "HEAD");
        if (head.failed()) {
            return Machine.describe(UNKNOWN, Instant.now(), 0);
        }
        Subprocess modified = git("status", "--porcelain", "--untracked-files=no");
        // A source file that git does not track yet is still compiled, so it counts as a change too.
        Subprocess newSources = git("ls-files", "--others", "--exclude-standard", "--", "*/src/*");
        boolean changed = !modified.output().isEmpty() || !newSources.output().isEmpty();
        return changed ? Machine.describe(head.output() + "-dirty", Instant.now(), 0) : at(head.output());
    }

    /**
     * Describes this machine and the given commit. If git does not know the commit, its name is kept as given and its
     * date is the present time.
     */
    public Provenance at(String commit) throws InterruptedException {
        Subprocess shown = git("rev-list", "-n", "1", "--timestamp", "--end-of-options", commit + "^{commit}", "--");
        if (shown.failed() || !shown.output().matches("\\d+ \\p{XDigit}+")) {
            return Machine.describe(commit, Instant.now(), 0);
        }
        String[] words = shown.output().split(" ", -1);
        // A shallow clone lacks some of a commit's ancestors, so their count is recorded as 0, which means unknown.
        boolean whole = git("rev-parse", "--is-shallow-repository").output().equals("false");
        String ancestors = git("rev-list", "--count", words[1], "--").output();
        return Machine.describe(
                words[1],
                Instant.ofEpochSecond(Long.parseLong(words[0])),
                whole && ancestors.matches("\\d+") ? Integer.parseInt(ancestors) : 0);
    }

    public String resolve(String revision) throws InterruptedException {
        Subprocess commit = git("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}");
        if (commit.failed()) {
            throw new BadInputException("--against: " + Spelling.quote(revision) + " is not a commit of "
                    + root.toAbsolutePath() + (commit.errors().isEmpty() ? "" : ": " + commit.errorLine()));
        }
        return commit.output();
    }

    /** Builds the working tree in place, with any uncommitted changes. */
    public Build buildWorkingTree() throws InterruptedException {
        return build(root, "the working tree " + root);
    }

    /**
     * Builds a commit under the cache directory. Its source is unpacked there first, unless an earlier call did that.
     */
    public Build build(String commit, Path cache) throws InterruptedException {
        Path tree = cache.resolve(commit);
        if (!isSourceTree(tree)) {
            FileUtils.deleteQuietly(tree.toFile());
            unpack(commit, cache, tree);
        }
        return build(tree, Provenance.shorten(commit));
    }

    private static boolean isSourceTree(Path directory) {
        return Stream.of(LAUNCHER, "pom.xml", "bench/pom.xml")
                .map(directory::resolve)
                .allMatch(Files::isRegularFile);
    }

    /** Builds a source tree by running its own launcher script, since the way to build differs between revisions. */
    private static Build build(Path tree, String name) throws InterruptedException {
        Subprocess launcher = Subprocess.run(tree, List.of("sh", "./" + LAUNCHER, "--version"));
        Optional<Path> jar = COMMAND_MODULES.stream()
                .filter(module -> Files.exists(tree.resolve(module).resolve("pom.xml")))
                .findFirst()
                .map(module -> tree.resolve(Path.of(module, "target", "launcher", "rentbench.jar")))
                .filter(Files::exists);
        if (launcher.failed() || jar.isEmpty()) {
            throw new BadInputException("--against: " + name + " does not build: " + launcher.errorLine());
        }
        return Build.ofJar(jar.get());
    }

    private void unpack(String commit, Path cache, Path tree) throws InterruptedException {
        OutputFile.createDirectory(cache);
        try (TemporaryDirectory scratch = new TemporaryDirectory(cache)) {
            Path zip = scratch.path().resolve("tree.zip");
            Subprocess archive = git("archive", "--format=zip", "--output=" + zip, commit);
            if (archive.failed()) {
                throw new BadInputException("--against: " + archive.errorLine());
            }
            Path draft = scratch.path().resolve("tree");
            try (FileSystem files = FileSystems.newFileSystem(zip)) {
                PathUtils.copyDirectory(files.getPath("/"), draft);
            }
            Files.move(draft, tree, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.writing(tree, e);
        }
    }

    private Subprocess git(String... arguments) throws InterruptedException {
        return Subprocess.run(
                root,
                Stream.concat(Stream.of("git", "--no-optional-locks"), Stream.of(arguments))
                        .toList());
    }
}
