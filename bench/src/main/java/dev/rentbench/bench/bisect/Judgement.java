package dev.rentbench.bench.bisect;

import java.util.Locale;

/** What one step of the search found out about a commit, and a sentence that gives the evidence. */
public record Judgement(Outcome outcome, String evidence) {
    /** The search goes around a commit that is {@code SKIPPED} or {@code UNSETTLED}. */
    public enum Outcome {
        GOOD,
        BAD,
        /** The commit does not build, or cannot run the cases. */
        SKIPPED,
        /** The commit's timing was too noisy to call it good or bad. */
        UNSETTLED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
