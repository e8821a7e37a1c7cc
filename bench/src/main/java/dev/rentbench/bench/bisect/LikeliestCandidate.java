package dev.rentbench.bench.bisect;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Guesses which commit caused a regression when measurements cannot tell several commits apart. */
final class LikeliestCandidate {
    /** Blame takes a run of git for each file, so only this many changed files are examined. */
    private static final int MOST_FILES = 100;

    private LikeliestCandidate() {}

    /**
     * Returns the candidate that wrote most of the new lines in the class of a method that grew. If no such class has
     * changed, it returns the latest candidate that wrote any new line, which passes over a commit that only undid the
     * breaking of the build.
     *
     * @param candidates the commits between {@code before} and {@code after}, the oldest first
     */
    static Commit of(List<Commit> candidates, Commit before, Commit after, List<Reading> change, Repository repository)
            throws InterruptedException {
        Commit likeliest = candidates.get(candidates.size() - 1);
        if (candidates.size() == 1) {
            return likeliest;
        }
        List<String> changed = repository.changedFiles(before, after);
        Optional<String> grown = Culprit.methodsOf(change).stream()
                .flatMap(method -> changed.stream().filter(file -> file.endsWith("/" + fileName(method.method()))))
                .findFirst();
        List<String> authors = new ArrayList<>();
        for (String file : grown.map(List::of).orElse(changed.subList(0, Math.min(MOST_FILES, changed.size())))) {
            authors.addAll(repository.blame(before, after, file));
        }
        int mostLines = 1;
        for (Commit candidate : candidates) {
            int lines = Collections.frequency(authors, candidate.hash());
            if (lines >= mostLines) {
                likeliest = candidate;
                mostLines = grown.isPresent() ? lines : 1;
            }
        }
        return likeliest;
    }

    /** Returns {@code Outer.java} for a method such as {@code a.b.Outer$Inner.method}. */
    private static String fileName(String method) {
        return method.replaceFirst("^(?:[a-z]\\w*\\.)*(\\w+).*", "$1") + ".java";
    }
}
