package dev.rentbench.bench.forks;

import dev.rentbench.bench.results.Provenance;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.files.TemporaryDirectory;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** A git checkout. Nothing here changes it: other revisions are unpacked and built elsewhere. */
public record Checkout(Path root) {
    public static final String UNKNOWN = "unknown";

    /** Where a revision may have its command line. The first release has it in bench. */
    private static final List<String> COMMAND_MODULES = List.of("cli", "bench");

    /** Where other revisions are built. */
    public static Path cache() {
        String base = Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), "");
        return (base.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(base))
                .resolve(Path.of("rentbench", "revisions"))
                .toAbsolutePath();
    }

    /** The one that the launcher ran from, or else the working directory. */
    public static Checkout current() {
        return new Checkout(Path.of(System.getProperty("rentbench.checkout", "")));
    }

    /** This machine, and what is checked out now; "unknown" outside git. */
    public Provenance workingTree() throws InterruptedException {
        Subprocess head = git("rev-parse", "HEAD");
        if (head.failed()) {
            return Machine.describe(UNKNOWN, Instant.now(), 0);
        }
        boolean changed =
                !git("status", "--porcelain", "--untracked-files=no").output().isEmpty();
        return changed ? Machine.describe(head.output() + "-dirty", Instant.now(), 0) : at(head.output());
    }

    /** This machine and a commit, which is dated now unless git knows it. */
    public Provenance at(String commit) throws InterruptedException {
        Subprocess shown = git("show", "-s", "--format=%H %ct", "--end-of-options", commit + "^{commit}");
        String[] words = shown.output().split(" ", -1);
        return shown.failed() || words.length != 2
                ? Machine.describe(commit, Instant.now(), 0)
                : Machine.describe(
                        words[0],
                        Instant.ofEpochSecond(Long.parseLong(words[1])),
                        Integer.parseInt(git("rev-list", "--count", words[0]).output()));
    }

    public String resolve(String revision) throws InterruptedException {
        Subprocess commit = git("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}");
        if (commit.failed()) {
            throw new BadInputException("--against: " + Spelling.quote(revision) + " is not a commit of "
                    + root.toAbsolutePath() + (commit.output().isEmpty() ? "" : ": " + commit.complaint()));
        }
        return commit.output();
    }

    /** Builds a commit under the cache directory, unless it is there already. */
    public Build build(String commit, Path cache) throws InterruptedException {
        Path tree = cache.resolve(commit);
        if (!Files.isDirectory(tree)) {
            unpack(commit, cache, tree);
        }
        // Its own launcher knows how to build it.
        Subprocess launcher = Subprocess.run(tree, List.of("sh", "./rentbench", "--version"));
        Optional<Path> jar = COMMAND_MODULES.stream()
                .map(module -> tree.resolve(Path.of(module, "target", "launcher", "rentbench.jar")))
                .filter(Files::exists)
                .findFirst();
        if (launcher.failed() || jar.isEmpty()) {
            throw new BadInputException(
                    "--against: " + Provenance.shorten(commit) + " does not build: " + launcher.complaint());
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
