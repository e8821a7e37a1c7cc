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

/** A git checkout. Other revisions are unpacked and built elsewhere. */
public record Checkout(Path root) {
    public static final String UNKNOWN = "unknown";

    private static final String LAUNCHER = "rentbench";

    /** Where a revision may have its command line. The first release has it in bench. */
    private static final List<String> COMMAND_MODULES = List.of("cli", "bench");

    /** Where other revisions are built. */
    public static Path cache() {
        String base = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        return (base.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(base))
                .resolve(Path.of("rentbench", "revisions"))
                .toAbsolutePath();
    }

    /** The one whose launcher has just brought this build up to date; empty for an installed rentbench. */
    public static Optional<Checkout> ofThisBuild() {
        return Optional.of(System.getProperty("rentbench.checkout", ""))
                .filter(root -> !root.isEmpty())
                .map(root -> new Checkout(Path.of(root)));
    }

    /** The checkout of rentbench that this directory is in. */
    public static Optional<Checkout> around(Path directory) {
        return Stream.iterate(directory.toAbsolutePath(), Objects::nonNull, Path::getParent)
                .filter(Checkout::isSourceTree)
                .findFirst()
                .map(Checkout::new);
    }

    /** This machine and the running build: its commit, or for an installed one its version and a digest of its code. */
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

    /** This machine, and what is checked out now; "unknown" outside git. */
    public Provenance workingTree() throws InterruptedException {
        Subprocess head = git("rev-parse", "--verify", "HEAD");
        if (head.failed()) {
            return Machine.describe(UNKNOWN, Instant.now(), 0);
        }
        // A new source file changes the build before git has been told of it.
        boolean changed =
                !git("status", "--porcelain", "--untracked-files=no").output().isEmpty()
                        || !git("ls-files", "--others", "--exclude-standard", "--", "*/src/*")
                                .output()
                                .isEmpty();
        return changed ? Machine.describe(head.output() + "-dirty", Instant.now(), 0) : at(head.output());
    }

    /** This machine and a commit, which is dated now unless git knows it. */
    public Provenance at(String commit) throws InterruptedException {
        Subprocess shown = git("rev-list", "-n", "1", "--timestamp", "--end-of-options", commit + "^{commit}", "--");
        if (shown.failed() || !shown.output().matches("\\d+ \\p{XDigit}+")) {
            return Machine.describe(commit, Instant.now(), 0);
        }
        String[] words = shown.output().split(" ", -1);
        // A shallow clone does not know a commit's ancestors.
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
                    + root.toAbsolutePath() + (commit.errors().isEmpty() ? "" : ": " + commit.complaint()));
        }
        return commit.output();
    }

    /** Builds what is checked out now, in place. */
    public Build buildWorkingTree() throws InterruptedException {
        return build(root, "the working tree " + root);
    }

    /** Builds a commit under the cache directory, unless it is there already. */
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

    /** A tree's own launcher knows how to build it. */
    private static Build build(Path tree, String name) throws InterruptedException {
        Subprocess launcher = Subprocess.run(tree, List.of("sh", "./" + LAUNCHER, "--version"));
        Optional<Path> jar = COMMAND_MODULES.stream()
                .filter(module -> Files.exists(tree.resolve(module).resolve("pom.xml")))
                .findFirst()
                .map(module -> tree.resolve(Path.of(module, "target", "launcher", "rentbench.jar")))
                .filter(Files::exists);
        if (launcher.failed() || jar.isEmpty()) {
            throw new BadInputException("--against: " + name + " does not build: " + launcher.complaint());
        }
        return Build.ofJar(jar.get());
    }

    private void unpack(String commit, Path cache, Path tree) throws InterruptedException {
        OutputFile.createDirectory(cache);
        try (TemporaryDirectory scratch = new TemporaryDirectory(cache)) {
            Path zip = scratch.path().resolve("tree.zip");
            Subprocess archive = git("archive", "--format=zip", "--output=" + zip, commit);
            if (archive.failed()) {
                throw new BadInputException("--against: " + archive.complaint());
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
