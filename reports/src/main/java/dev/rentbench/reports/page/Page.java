package dev.rentbench.reports.page;

import dev.rentbench.experiments.files.OutputFile;
import dev.rentbench.experiments.text.Figures;
import dev.rentbench.experiments.text.Json;
import dev.rentbench.reports.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;

/**
 * Builds an HTML page from top to bottom, as one file that works offline. Every string that a caller passes is escaped,
 * so a user's labels can never be taken as markup.
 */
public final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private static final String ECHARTS_NOTICE =
            "Apache ECharts. Copyright 2017-2022 The Apache Software Foundation. Apache License, Version 2.0.";

    /** A table entry with more characters than this may wrap over several lines. */
    private static final int LONGEST_UNWRAPPED = 30;

    private final String title;
    private final String command;
    private final StringBuilder body = new StringBuilder();
    private final List<Gallery> galleries = new ArrayList<>();

    /**
     * A place on the page that shows one group of charts at a time. The reader picks the group from a drop-down list
     * labelled with the prompt; if the prompt is empty, there is no list.
     */
    private record Gallery(String prompt, List<Option> options) {}

    /** One group of a gallery. Each of its charts is a {@link Chart.Spec} or a {@link FlameGraph}. */
    private record Option(String name, List<?> charts) {}

    /**
     * Starts a page.
     *
     * @param finding the headline: one sentence that gives the page's main result
     * @param command the command line that reproduces the page, which is shown at the bottom
     */
    public Page(String title, String finding, String command) {
        this.title = title;
        this.command = command;
        element("p class=\"title\"", "rentbench · " + title).element("h1", finding);
    }

    public Page heading(String text) {
        return element("h2", text);
    }

    public Page paragraph(String text) {
        return element("p", text);
    }

    /** Adds a sentence that expands on the headline, and is shown below it in smaller type. */
    public Page lead(String text) {
        return element("p class=\"lead\"", text);
    }

    /** Adds a line of small print, such as the meaning of a table's column. */
    public Page note(String text) {
        return element("p class=\"note\"", text);
    }

    public Page warning(String text) {
        return element("p class=\"warning\"", text);
    }

    public Page code(String text) {
        return element("pre", text);
    }

    /** Adds a list of links to other files in the page's directory. The map gives the link text for each file name. */
    public Page links(Map<String, String> texts) {
        body.append("<ul>");
        texts.forEach((file, text) -> {
            body.append("<li>");
            element("a href=\"./" + escape(file) + "\"", text).body.append("</li>");
        });
        body.append("</ul>\n");
        return this;
    }

    /** Adds a table that the reader can sort by clicking on a heading. Its most important columns are moved first. */
    public Page table(Table original) {
        Table table = original.withLeadingColumnsFirst();
        List<String> alignment = IntStream.range(0, table.header().size())
                .mapToObj(column -> table.isNumeric(column) ? "number" : "text")
                .toList();
        body.append("<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>");
        for (int column = 0; column < alignment.size(); column++) {
            body.append("<th scope=\"col\" class=\"" + alignment.get(column) + "\">");
            element("button", table.header().get(column)).body.append("</th>");
        }
        body.append("</tr></thead><tbody>");
        for (List<Table.Entry> row : table.rows()) {
            body.append("<tr>");
            for (int column = 0; column < row.size(); column++) {
                Table.Entry entry = row.get(column);
                String classes = (entry.text().length() > LONGEST_UNWRAPPED ? "prose" : alignment.get(column)) + " "
                        + entry.tone().name().toLowerCase(Locale.ROOT);
                String sortKey = Figures.compact(entry.value(), 12);
                element("td class=\"" + classes + "\" data-value=\"" + sortKey + "\"", entry.text());
            }
            body.append("</tr>");
        }
        body.append("</tbody></table></div>\n");
        return this;
    }

    public Page charts(List<Chart> charts) {
        return choice("", Map.of("", charts));
    }

    /**
     * Adds a drop-down list from which the reader chooses which group of charts to see. The first group is shown when
     * the page opens.
     *
     * @param prompt the label of the list
     * @param groups the charts of each group, by the name that the list shows
     */
    public Page choice(String prompt, Map<String, List<Chart>> groups) {
        if (groups.isEmpty()) {
            return this;
        }
        List<Option> options = new ArrayList<>();
        groups.forEach((name, charts) ->
                options.add(new Option(name, charts.stream().map(Chart::spec).toList())));
        return gallery(new Gallery(prompt, options));
    }

    public Page flameGraph(FlameGraph graph) {
        return gallery(new Gallery("", List.of(new Option("", List.of(graph)))));
    }

    public void write(Path file) {
        OutputFile.write(file, out -> {
            out.write("""
                    <!doctype html>
                    <html lang="en"><head><meta charset="utf-8">
                    <meta name="viewport" content="width=device-width, initial-scale=1">
                    <meta http-equiv="Content-Security-Policy" content="default-src 'none';
                      script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
                    <link rel="icon" href="data:,">
                    """);
            out.write(
                    "<title>" + escape(title) + " · rentbench</title>\n<style>" + resource("page.css") + "</style>\n");
            out.write("</head><body><main>\n" + body + "<h2>Reproduce this page</h2>\n<pre>" + escape(command)
                    + "</pre>\n");
            out.write("</main>\n<script type=\"application/json\" id=\"galleries\">");
            // A label that contains "</script>" would end this element early, so every "<" is written as an escape.
            out.write(Json.write(galleries).replace("<", "\\u003c") + "</script>\n");
            out.write("<!-- " + ECHARTS_NOTICE + " -->\n<script>" + resource(ECHARTS) + "</script>\n");
            out.write("<script>" + resource("flame.js") + resource("page.js") + "</script>\n</body></html>\n");
        });
    }

    private Page gallery(Gallery gallery) {
        body.append("<div class=\"gallery\"></div>\n");
        galleries.add(gallery);
        return this;
    }

    private Page element(String openingTag, String text) {
        String name = openingTag.split(" ", 2)[0];
        body.append("<" + openingTag + ">" + escape(text) + "</" + name + ">\n");
        return this;
    }

    private static String escape(String text) {
        return StringEscapeUtils.escapeXml10(text);
    }

    private static String resource(String name) throws IOException {
        try (InputStream bytes = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
