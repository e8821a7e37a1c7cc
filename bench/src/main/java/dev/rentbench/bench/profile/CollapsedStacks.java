package dev.rentbench.bench.profile;

import dev.rentbench.experiments.files.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import one.convert.Arguments;
import one.convert.FlameGraph;

/**
 * A profiler's samples as it wrote them, in the text format that flame graph tools read.
 *
 * @param counts the number of samples of each stack. A stack lists its frames from the root down, between semicolons.
 */
public record CollapsedStacks(SortedMap<String, Long> counts) {
    private static final Pattern LINE = Pattern.compile("(.+) (\\d{1,18})");

    /** Parses lines that each hold a stack and a count. A stack may appear on several lines. */
    public static CollapsedStacks parse(String text) {
        return new CollapsedStacks(text.lines()
                .map(LINE::matcher)
                .filter(Matcher::matches)
                .collect(Collectors.toMap(
                        line -> line.group(1), line -> Long.valueOf(line.group(2)), Long::sum, TreeMap::new)));
    }

    CollapsedStacks plus(CollapsedStacks other) {
        SortedMap<String, Long> sum = new TreeMap<>(counts);
        other.counts.forEach((stack, count) -> sum.merge(stack, count, Long::sum));
        return new CollapsedStacks(sum);
    }

    public void write(Path file) {
        OutputFile.write(file, out -> out.write(text()));
    }

    /** Writes async-profiler's own flame graph, which shows every frame under its full name, native ones too. */
    public void writeFlameGraph(Path file) {
        OutputFile.write(file, out -> {
            FlameGraph graph = new FlameGraph(new Arguments("--title", "rentbench"));
            graph.parseCollapsed(new StringReader(text()));
            ByteArrayOutputStream html = new ByteArrayOutputStream();
            graph.dump(new PrintStream(html, true, StandardCharsets.UTF_8));
            out.write(html.toString(StandardCharsets.UTF_8));
        });
    }

    private String text() {
        return counts.entrySet().stream()
                .map(stack -> stack.getKey() + " " + stack.getValue() + "\n")
                .collect(Collectors.joining());
    }
}
