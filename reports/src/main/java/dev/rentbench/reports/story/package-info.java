/** Charts of one match over time, which the pages of both runs and audits show. */
@NullMarked
package dev.rentbench.reports.story;

import org.jspecify.annotations.NullMarked;
