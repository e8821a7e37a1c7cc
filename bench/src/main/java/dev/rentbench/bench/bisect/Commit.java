package dev.rentbench.bench.bisect;

import dev.rentbench.bench.results.Provenance;

/** A commit's full hash, and the first line of its message. */
public record Commit(String hash, String subject) {
    public String shortHash() {
        return Provenance.shorten(hash);
    }

    @Override
    public String toString() {
        return shortHash() + " (" + subject + ")";
    }
}
