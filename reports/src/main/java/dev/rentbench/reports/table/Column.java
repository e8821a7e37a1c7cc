package dev.rentbench.reports.table;

import java.util.function.Function;

/** A heading, and how to get the entry under it from a row's subject. */
public record Column<T>(String heading, Function<T, Table.Entry> entry) {}
