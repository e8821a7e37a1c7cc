package dev.rentbench.reports.bench;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rentbench.bench.bisect.BisectResult;
import dev.rentbench.bench.bisect.Commit;
import dev.rentbench.bench.bisect.Culprit;
import dev.rentbench.bench.bisect.Judgement;
import dev.rentbench.bench.bisect.Reading;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders the result of a bisection as terminal text or JSON. */
public final class BisectReport {
    private final BisectResult result;
    private final BisectReason reason;
    private final Optional<Culprit> first;

    private record BisectJson(
            @Nullable String commit,
            @Nullable String subject,
            String reason,
            boolean certain,
            List<Reading.Kind> kinds,
            List<CommitJson> candidates,
            List<Reading.Method> methods,
            List<CaseJson> cases,
            List<CommitJson> later,
            List<CaseJson> remaining,
            String good,
            String bad,
            double threshold,
            List<StepJson> steps) {}

    private record CommitJson(String commit, String subject) {
        static CommitJson of(Commit commit) {
            return new CommitJson(commit.hash(), commit.subject());
        }
    }

    private record CaseJson(
            @JsonProperty("case") String name,
            Reading.Kind kind,
            double ratio,
            @Nullable List<Double> interval) {
        static CaseJson of(Reading reading) {
            boolean timed = reading.kind() == Reading.Kind.TIME;
            return new CaseJson(
                    reading.name(),
                    reading.kind(),
                    reading.ratio(),
                    timed ? List.of(reading.low(), reading.high()) : null);
        }
    }

    private record StepJson(String commit, String subject, Judgement.Outcome verdict, String evidence) {
        static StepJson of(BisectResult.Step step) {
            return new StepJson(
                    step.commit().hash(),
                    step.commit().subject(),
                    step.judgement().outcome(),
                    step.judgement().evidence());
        }
    }

    public BisectReport(BisectResult result) {
        this.result = result;
        reason = new BisectReason(result);
        first = result.culprits().stream().findFirst();
    }

    public String toText() {
        String heading = first.map(Culprit::commit)
                .map(commit -> (reason.isCertain() ? "First bad commit: " : "Probably the first bad commit: ")
                        + commit.hash() + " " + commit.subject())
                .orElse(reason.isCertain() ? "BAD is no worse than GOOD." : "BAD is not shown to be worse than GOOD.");
        String text = Stream.concat(Stream.of(heading), reason.paragraphs().stream())
                .map(line -> line.replaceAll("\\p{Cc}", " "))
                .collect(Collectors.joining("\n\n", "", "\n"));
        List<Commit> candidates = ofFirst(Culprit::candidates);
        List<Reading.Method> methods = ofFirst(Culprit::methods);
        return text
                + (candidates.size() > 1 ? "\n" + candidateTable(candidates).toText() : "")
                + (methods.isEmpty() ? "" : "\n" + methodTable(methods).toText());
    }

    public String toJson() {
        List<Reading> regressions = ofFirst(Culprit::regressions);
        List<Reading> shown = regressions.isEmpty() ? ofFirst(Culprit::change) : regressions;
        return Json.write(new BisectJson(
                        first.map(culprit -> culprit.commit().hash()).orElse(null),
                        first.map(culprit -> culprit.commit().subject()).orElse(null),
                        String.join(" ", reason.paragraphs()),
                        reason.isCertain(),
                        shown.stream().map(Reading::kind).distinct().toList(),
                        ofFirst(Culprit::candidates).stream()
                                .map(CommitJson::of)
                                .toList(),
                        ofFirst(Culprit::methods),
                        shown.stream().map(CaseJson::of).toList(),
                        result.culprits().stream()
                                .skip(1)
                                .filter(later -> !later.regressions().isEmpty())
                                .map(later -> CommitJson.of(later.commit()))
                                .toList(),
                        result.remaining().stream().map(CaseJson::of).toList(),
                        result.good().hash(),
                        result.bad().hash(),
                        result.threshold(),
                        result.steps().stream().map(StepJson::of).toList()))
                + "\n";
    }

    private <T> List<T> ofFirst(Function<Culprit, List<T>> part) {
        return first.map(part).orElse(List.of());
    }

    private static Table candidateTable(List<Commit> candidates) {
        Table table = new Table("candidate", "subject");
        candidates.forEach(commit -> table.add(Table.text(commit.shortHash()), Table.text(commit.subject())));
        return table;
    }

    private static Table methodTable(List<Reading.Method> methods) {
        Table table = new Table("method", "work before", "work after");
        methods.forEach(
                method -> table.add(Table.text(method.method()), count(method.before()), count(method.after())));
        return table;
    }

    private static Table.Entry count(long work) {
        return Table.number(Figures.count(work, "", "").strip(), (double) work);
    }
}
