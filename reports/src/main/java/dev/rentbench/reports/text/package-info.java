/** Text in and out: files in any common encoding, numbers, tables and JSON. */
@NullMarked
package dev.rentbench.reports.text;

import org.jspecify.annotations.NullMarked;
