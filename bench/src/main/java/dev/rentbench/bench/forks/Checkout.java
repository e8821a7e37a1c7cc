package dev.rentbench.bench.forks;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.Game;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.files.Digests;
import dev.rentbench.experiments.files.FileErrors;
import dev.rentbench.experiments.files.TemporaryDirectory;
import dev.rentbench.experiments.input.Catalogs;
import dev.rentbench.principals.Principals;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * A git checkout. It can build its working tree in place, and any commit in a cache directory. All these builds use the
 * JDK that last built the working tree, so that their bytecode can be compared.
 */
public record Checkout(Path root) {
    public static final String UNKNOWN = "unknown";

    /** The flag that errors name, unless the caller names another place. */
    private static final String AGAINST = "--against";

    /** The number of hexadecimal digits that are kept of a source digest, which is 96 bits. */
    private static final int DIGEST_DIGITS = 24;

    /** Returns the directory in the user's cache in which the builds of other revisions are kept. */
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
                .filter(root -> new SourceTree(root).exists())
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
        return resolve(revision, AGAINST);
    }

    /** Returns the full hash of a revision. {@code place} is the flag or argument that an error should name. */
    public String resolve(String revision, String place) throws InterruptedException {
        Subprocess commit = lookUp(revision);
        if (commit.failed()) {
            throw new BadInputException(place + ": " + Spelling.quote(revision) + " is not a commit of "
                    + root.toAbsolutePath() + (commit.errors().isEmpty() ? "" : ": " + commit.errorLine()));
        }
        return commit.output();
    }

    public boolean has(String revision) throws InterruptedException {
        return !lookUp(revision).failed();
    }

    /** Returns whether a change to the file with this path in git could change a build, as docs and tests cannot. */
    public static boolean isBuilt(String path) {
        return SourceTree.isBuilt(path);
    }

    /** Returns a digest of the files from which a commit is built. Commits with the same digest share one build. */
    public String sourceDigest(String commit) throws InterruptedException {
        String files = Stream.of(read("ls-tree", "-r", "-z", commit).split("\0"))
                .filter(line -> isBuilt(line.substring(line.indexOf('\t') + 1)))
                .collect(Collectors.joining("\0"));
        return Digests.of(files).substring(0, DIGEST_DIGITS);
    }

    /** Builds the working tree in place, with any uncommitted changes. */
    public Build buildWorkingTree() throws InterruptedException {
        SourceTree tree = new SourceTree(root);
        try {
            return Build.ofJar(tree.build(tree.jdk()));
        } catch (BuildFailure failure) {
            throw doesNotBuild("the working tree " + root, failure);
        }
    }

    /** Builds the commit that {@code --against} names. It is bad input if that commit does not build. */
    public Build build(String commit, Path cache) throws InterruptedException {
        try {
            return tryToBuild(commit, cache);
        } catch (BuildFailure failure) {
            throw doesNotBuild(Provenance.shorten(commit), failure);
        }
    }

    /** Builds a commit under the cache directory, unless the cache has a build of the same source. */
    public Build tryToBuild(String commit, Path cache) throws BuildFailure, InterruptedException {
        RevisionCache builds = new RevisionCache(cache);
        Jdk jdk = new SourceTree(root).jdk();
        String source = sourceDigest(commit);
        Optional<Path> cached = builds.find(source, jdk.version());
        if (cached.isPresent()) {
            return Build.ofJar(cached.get());
        }
        try (TemporaryDirectory scratch = builds.scratch()) {
            SourceTree tree = unpack(commit, scratch.path());
            if (!tree.exists()) {
                throw new BuildFailure("it lacks rentbench's launcher script or its Maven modules");
            }
            tree.disableStartScript();
            Path jar = tree.build(jdk);
            // A user's .mavenrc can make Maven use another JDK, so the entry is named after the one that the jar
            // records.
            return Build.ofJar(builds.add(source, Jdk.versionThatBuilt(jar).orElse(jdk.version()), jar));
        }
    }

    /** Runs a git command that only reads the repository, and returns its output. It is bad input if git fails. */
    public String read(String... arguments) throws InterruptedException {
        Subprocess git = git(arguments);
        if (git.failed()) {
            throw new BadInputException("git cannot read " + root.toAbsolutePath() + ": " + git.errorLine());
        }
        return git.output();
    }

    /** Runs git in this checkout. The option stops it from refreshing the index, which even {@code status} would do. */
    public Subprocess git(String... arguments) throws InterruptedException {
        return Subprocess.run(
                root,
                Stream.concat(Stream.of("git", "--no-optional-locks"), Stream.of(arguments))
                        .toList());
    }

    private Subprocess lookUp(String revision) throws InterruptedException {
        // In two steps, because a suffix would become part of the search text of a revision such as ":/a subject".
        Subprocess object = git("rev-parse", "--verify", "--quiet", "--end-of-options", revision);
        return object.failed() ? object : git("rev-parse", "--verify", "--quiet", object.output() + "^{commit}");
    }

    private static BadInputException doesNotBuild(String name, BuildFailure failure) {
        return new BadInputException(AGAINST + ": " + name + " does not build: " + failure.getMessage());
    }

    private SourceTree unpack(String commit, Path scratch) throws InterruptedException {
        Path zip = scratch.resolve("tree.zip");
        read("archive", "--format=zip", "-0", "--output=" + zip, commit);
        Path tree = scratch.resolve("tree");
        try (FileSystem files = FileSystems.newFileSystem(zip)) {
            PathUtils.copyDirectory(files.getPath("/"), tree);
            return new SourceTree(tree.toRealPath());
        } catch (IOException e) {
            throw FileErrors.writing(tree, e);
        }
    }
}
