/** Charts of one match over time, for runs and audits alike. */
@NullMarked
package dev.rentbench.reports.story;

import org.jspecify.annotations.NullMarked;
