package dev.rentbench.cli;

import dev.rentbench.audit.claims.Claim;
import dev.rentbench.audit.claims.Claims;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.reports.audit.ClaimsReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code claims} command, which checks the paper's results numerically. */
@Command(
        name = "claims",
        description = "Check the paper's results numerically. Each check must also fail on a case that breaks the"
                + " result. Exits with 1 if a claim does not pass.",
        footer = "  rentbench claims rate-one-half detection-delay")
final class ClaimsCommand extends Subcommand {
    @Parameters(paramLabel = "CLAIM", description = "The claims to check. Default: all.")
    List<String> names = new ArrayList<>();

    @Mixin
    OutFlag out = new OutFlag();

    ClaimsCommand(Console console) {
        super(console, List.of());
    }

    @Override
    public Integer call() {
        List<Claim> all = Claims.all();
        List<String> known = all.stream().map(Claim::name).toList();
        names.stream().filter(name -> !known.contains(name)).findFirst().ifPresent(name -> {
            throw new BadInputException(Spelling.unknown("claim", name, known));
        });
        List<Claim> chosen = all.stream()
                .filter(claim -> names.isEmpty() || names.contains(claim.name()))
                .toList();
        Path directory = out.create("claims");
        List<Claim.Checked> results = new ArrayList<>();
        for (Claim claim : chosen) {
            console.note("Checking " + claim.name() + " (" + (results.size() + 1) + " of " + chosen.size() + ")");
            results.add(claim.check());
        }
        ClaimsReport report = new ClaimsReport(results);
        console.out().println(report.toText());
        write(report.page(console.command()), directory.resolve("claims.html"));
        return results.stream().allMatch(Claim.Checked::passes) ? Main.FINE : Main.FAILED;
    }
}
