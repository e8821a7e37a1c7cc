package dev.rentbench.reports.table;

import java.util.function.Function;

/** A column of a table: its heading, and a function that gives the column's entry for a row of type {@code T}. */
public record Column<T>(String heading, Function<T, Table.Entry> entry) {}
