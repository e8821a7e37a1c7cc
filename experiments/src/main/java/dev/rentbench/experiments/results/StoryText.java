package dev.rentbench.experiments.results;

import dev.rentbench.core.Story;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Converts a match's story (its record over time) to and from the text in which it is stored. The first line lists each
 * action that the learner ruled out, with the number of the auction at which it did so. Each further line holds the
 * figures at one point of the match: {@code period won paid;plays;offers}.
 */
public final class StoryText {
    private StoryText() {}

    public static String write(Story story) {
        Stream<Long> eliminations = story.eliminations().entrySet().stream()
                .flatMap(entry -> Stream.of((long) entry.getKey(), entry.getValue()));
        Stream<String> checkpoints = story.checkpoints().stream()
                .map(at -> join(Stream.of(at.period(), at.won(), at.paid())) + ";" + join(at.plays().stream()) + ";"
                        + join(at.offers().stream()));
        return Stream.concat(Stream.of(join(eliminations)), checkpoints).collect(Collectors.joining("\n"));
    }

    public static Story read(String text) {
        List<String> lines = text.lines().toList();
        List<Long> pairs = split(lines.get(0));
        Map<Integer, Long> eliminations = new TreeMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            eliminations.put(pairs.get(i).intValue(), pairs.get(i + 1));
        }
        List<Story.Checkpoint> checkpoints = lines.stream()
                .skip(1)
                .map(line ->
                        Arrays.stream(line.split(";", -1)).map(StoryText::split).toList())
                .map(parts -> new Story.Checkpoint(
                        parts.get(0).get(0), parts.get(0).get(1), parts.get(0).get(2), parts.get(1), parts.get(2)))
                .toList();
        return new Story(checkpoints, eliminations);
    }

    /** Joins the numbers with single spaces. {@link #split} reads them back. */
    public static String join(Stream<Long> numbers) {
        return numbers.map(String::valueOf).collect(Collectors.joining(" "));
    }

    public static List<Long> split(String numbers) {
        return numbers.isEmpty()
                ? List.of()
                : Arrays.stream(numbers.split(" ")).map(Long::valueOf).toList();
    }
}
