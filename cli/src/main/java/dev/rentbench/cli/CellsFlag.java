package dev.rentbench.cli;

import picocli.CommandLine.Option;

/** The flag that asks for the long form of a run's table. */
final class CellsFlag {
    @Option(names = "--cells", description = "Print a row for every cell, however many there are.")
    boolean every;
}
