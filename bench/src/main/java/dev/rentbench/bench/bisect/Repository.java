package dev.rentbench.bench.bisect;

import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Subprocess;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Answers a bisection's questions about the history of a checkout. It only reads from git. */
public final class Repository {
    /** Matches the header that {@code git blame --porcelain} prints for each line of a file. */
    private static final Pattern BLAMED = Pattern.compile("(?m)^(\\p{XDigit}{40,}) \\d+ \\d+");

    private final Checkout checkout;
    private final Map<String, String> sources = new HashMap<>();

    /** The two ends of a bisection. The good commit is an ancestor of the bad one, or is the same commit. */
    public record Range(Commit good, Commit bad) {}

    public Repository(Checkout checkout) {
        this.checkout = checkout;
    }

    /** Looks up the two revisions that the user named. It is bad input if they do not form a range. */
    public Range range(String goodRevision, String badRevision) throws InterruptedException {
        Commit good = commit(checkout.resolve(goodRevision, "GOOD"));
        Commit bad = commit(checkout.resolve(badRevision, "BAD"));
        if (isAncestor(good, bad)) {
            return new Range(good, bad);
        }
        String problem =
                "GOOD " + Spelling.quote(goodRevision) + " is not an ancestor of BAD " + Spelling.quote(badRevision);
        if (isAncestor(bad, good)) {
            throw new BadInputException(problem + ", but comes after it; the two seem to be swapped");
        }
        throw new BadInputException(problem
                + mergeBase(good, bad)
                        .map(base -> "; their last common ancestor is " + base + ", which could serve as GOOD")
                        .orElse(", and this clone has no common ancestor of them; if it is shallow, run"
                                + " 'git fetch --unshallow'"));
    }

    Commit commit(String hash) throws InterruptedException {
        String shown = checkout.read("rev-list", "-n", "1", "--encoding=UTF-8", "--format=%s", hash, "--");
        return new Commit(hash, shown.lines().skip(1).findFirst().orElse(""));
    }

    CommitGraph graph(Commit good, Commit bad) throws InterruptedException {
        String range = good.hash() + ".." + bad.hash();
        String lines =
                checkout.read("rev-list", "--ancestry-path", "--topo-order", "--reverse", "--parents", range, "--");
        return new CommitGraph(good.hash(), lines.lines().toList());
    }

    /** Returns a digest of the files from which the commit is built. */
    String source(String hash) throws InterruptedException {
        String digest = sources.get(hash);
        if (digest == null) {
            digest = checkout.sourceDigest(hash);
            sources.put(hash, digest);
        }
        return digest;
    }

    boolean haveSameSource(Commit one, Commit other) throws InterruptedException {
        return source(one.hash()).equals(source(other.hash()));
    }

    List<String> parents(Commit commit) throws InterruptedException {
        return checkout.read("rev-parse", commit.hash() + "^@").lines().toList();
    }

    Optional<Commit> mergeBase(Commit one, Commit other) throws InterruptedException {
        Subprocess base = checkout.git("merge-base", one.hash(), other.hash());
        return base.failed() ? Optional.empty() : Optional.of(commit(base.output()));
    }

    /** Returns the paths of the built files that differ between two commits, leaving out those that were deleted. */
    List<String> changedFiles(Commit before, Commit after) throws InterruptedException {
        String paths = checkout.read(
                "diff-tree", "-r", "-z", "--name-only", "--relative", "--diff-filter=d", before.hash(), after.hash());
        return Stream.of(paths.split("\0"))
                .filter(path -> !path.isEmpty() && Checkout.isBuilt(path))
                .toList();
    }

    /** Returns, for each line that the file has in {@code after}, the hash of the commit that last changed it. */
    List<String> blame(Commit before, Commit after, String file) throws InterruptedException {
        Subprocess blame = checkout.git("blame", "--porcelain", before.hash() + ".." + after.hash(), "--", file);
        return BLAMED.matcher(blame.output())
                .results()
                .map(line -> line.group(1))
                .toList();
    }

    private boolean isAncestor(Commit older, Commit newer) throws InterruptedException {
        return !checkout.git("merge-base", "--is-ancestor", older.hash(), newer.hash())
                .failed();
    }
}
