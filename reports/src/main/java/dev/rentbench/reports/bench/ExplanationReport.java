package dev.rentbench.reports.bench;

import dev.rentbench.bench.profile.Explanation;
import dev.rentbench.reports.page.Page;
import java.util.List;

/** Renders the part of a comparison that says which methods moved. Without explanations, it adds nothing. */
record ExplanationReport(List<Explanation> explanations) {
    String toText() {
        return "";
    }

    String toMarkdown() {
        return "";
    }

    /** Returns the value of the comparison's JSON key {@code explanations}. */
    List<?> toJson() {
        return List.of();
    }

    Page addTo(Page page) {
        return page;
    }
}
