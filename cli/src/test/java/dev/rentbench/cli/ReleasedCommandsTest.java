package dev.rentbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.experiments.text.JsonTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** A script written against the last release still finds its commands, flags and JSON keys. */
class ReleasedCommandsTest {
    private static final Path CHECKOUT = Path.of("..");
    private static final Path JSON = CHECKOUT.resolve("released/json");

    @Test
    void everyCommandKeepsItsFlags() throws IOException {
        Map<String, List<String>> released = Files.readAllLines(CHECKOUT.resolve("released/flags.txt")).stream()
                .map(line -> line.split(" ", -1))
                .collect(Collectors.groupingBy(
                        words -> words[0], Collectors.mapping(words -> words[1], Collectors.toList())));

        assertThat(released).containsKeys("run", "audit", "bench");
        released.forEach((command, flags) -> assertThat(Cli.ok(command, "--help")
                        .out()
                        .replaceAll("(?m)^ {8,}.*$", "")
                        .split("[\\s,=\\[]+"))
                .as("the flags of %s", command)
                .containsAll(flags));
    }

    static List<String> recordedCommands() throws IOException {
        return Files.readAllLines(JSON.resolve("commands.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("recordedCommands")
    @Tag("thorough")
    void everyJsonOutputKeepsItsKeys(String line, @TempDir Path out) throws IOException {
        List<String> words = List.of(line.split(" "));
        List<Object> command = new ArrayList<>();
        words.stream().skip(1).forEach(word -> command.add(word.contains("/") ? CHECKOUT.resolve(word) : word));
        command.addAll(words.get(1).equals("menu") ? List.of("--json") : List.of("--json", "--out", out));
        Path recorded = JSON.resolve(words.get(0) + ".json");

        assertThat(keys(Cli.run(command.toArray()).json(), ""))
                .containsAll(keys(JsonTree.parse(Files.readString(recorded), recorded), ""));
    }

    /** Returns the path of every key, such as {@code .horizons.revenue}. The items of a list share its path. */
    private static Set<String> keys(JsonNode node, String path) {
        Set<String> keys = new TreeSet<>(Set.of(path));
        if (node.isArray()) {
            node.forEach(item -> keys.addAll(keys(item, path)));
        }
        // An attack's keys depend on which principal the search happens to find.
        if (!path.endsWith("attack")) {
            node.properties().forEach(field -> keys.addAll(keys(field.getValue(), path + "." + field.getKey())));
        }
        return keys;
    }
}
