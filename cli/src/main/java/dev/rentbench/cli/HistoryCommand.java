package dev.rentbench.cli;

import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.regression.Criteria;
import dev.rentbench.bench.regression.History;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.core.BadInputException;
import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.reports.bench.HistoryReport;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Stores JMH results in a history, and reports the commits at which a benchmark's speed changed. */
@Command(
        name = "history",
        description = "Find the commits at which stored benchmark runs changed, and write a trend page.",
        footer = "  rentbench history results/history --add examples/jmh/before.json --commit v1.0")
final class HistoryCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The stored runs.")
    Path directory = Path.of("");

    @Option(names = "--add", paramLabel = "FILE", description = "First store this JMH result file.")
    @Nullable
    Path added;

    @Option(
            names = "--commit",
            paramLabel = "NAME",
            description = "The commit of --add's file. Default: what bench recorded, or else the one checked out here.")
    @Nullable
    String commit;

    @Option(
            names = "--machine",
            paramLabel = "NAME",
            description = "Where --add's file was measured. Default: what bench recorded, or else this machine.")
    @Nullable
    String machine;

    @Option(names = "--json", description = "Print the change points as JSON.")
    boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Where history.html goes. Default: beside the runs.")
    @Nullable
    Path out;

    @Mixin
    MetricFlags metrics = new MetricFlags();

    HistoryCommand(Console console) {
        super(console, List.of(ComparisonFlags.THRESHOLD));
    }

    @Override
    public Integer call() throws InterruptedException {
        Criteria criteria = ComparisonFlags.criteria(flags, metrics);
        if (added != null) {
            add(JmhFile.read(added));
        } else if (commit != null || machine != null) {
            throw new BadInputException(
                    (commit != null ? "--commit" : "--machine") + " names the run that --add stores; give both");
        }
        History history = History.read(directory, criteria);
        console.warn(history.warnings());
        HistoryReport report = new HistoryReport(history);
        Path pages = out == null ? directory : out;
        OutputFile.createDirectory(pages);
        console.out().print(json ? report.toJson() : report.toText());
        console.out().flush();
        write(report.page(commandWithoutAdding(criteria)), pages.resolve("history.html"));
        return Main.FINE;
    }

    /** Returns the command that writes the same page, and does not store the run a second time. */
    private String commandWithoutAdding(Criteria criteria) {
        Stream<String> threshold = flags.root().find(ComparisonFlags.THRESHOLD).stream()
                .flatMap(given -> Stream.of("--threshold", Figures.full(criteria.threshold())));
        return Stream.of(Stream.of("rentbench", "history", directory.toString()), threshold, metrics.arguments())
                .flatMap(Function.identity())
                .map(Console::quoted)
                .collect(Collectors.joining(" "));
    }

    private void add(JmhFile results) throws InterruptedException {
        if (machine != null && machine.isBlank()) {
            throw new BadInputException("--machine: the name is empty");
        }
        Provenance provenance =
                machine == null ? provenance(results) : provenance(results).on(machine.strip());
        console.note("Stored " + History.add(directory, results, provenance));
        if (machine == null && results.provenance().isEmpty()) {
            console.note(
                    "The run is filed under this machine. If it was measured on another, add it with --machine NAME.");
        }
    }

    private Provenance provenance(JmhFile results) throws InterruptedException {
        Checkout here = new Checkout(Path.of(""));
        if (commit != null) {
            Provenance named = here.at(commit);
            return results.provenance().orElse(named).ofCommit(named);
        }
        Provenance known =
                results.provenance().isPresent() ? results.provenance().get() : here.workingTree();
        if (known.commit().equals(Checkout.UNKNOWN)) {
            throw new BadInputException(
                    "--add: nothing says which commit " + results.path() + " measured; give --commit");
        }
        return known;
    }
}
