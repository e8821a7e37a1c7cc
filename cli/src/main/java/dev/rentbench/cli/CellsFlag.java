package dev.rentbench.cli;

import picocli.CommandLine.Option;

/** The {@code --cells} flag of {@code run} and {@code report}, which prints every cell as well as the summary. */
final class CellsFlag {
    @Option(names = "--cells", description = "Print a row for every cell: each learner, principal, type and horizon.")
    boolean every;
}
