package dev.rentbench.bench.measure;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.bench.input.Library;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.principals.Principals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Picks the entries that a user asked for. */
public final class Selection {
    private Selection() {}

    /**
     * The entries, with those of plug-ins' learners and principals added to the harnesses that take any.
     *
     * @param params comma-separated values that replace a parameter's own
     */
    public static List<Entry> of(Optional<String> pattern, boolean quick, Map<String, String> params, Library library) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        params.forEach((name, list) -> values.put(name, List.of(list.split(",", -1))));
        for (String learner : values.getOrDefault("learner", List.of())) {
            if (!library.learners().names().contains(learner)) {
                throw new BadInputException("--param: "
                        + Spelling.unknown(
                                "learner", learner, library.learners().names()));
            }
        }
        List<Entry> entries = new ArrayList<>(Entry.all(values).stream()
                .filter(entry -> !quick || pattern.isPresent() || !params.isEmpty() || entry.isQuick())
                .toList());
        entries.addAll(pluggedIn("Stepped", "learner", library.learners().names(), Learners.CATALOG.names(), values));
        entries.addAll(
                pluggedIn("Platform", "principal", library.principals().names(), Principals.CATALOG.names(), values));
        Pattern filter = compile(pattern.orElse(""));
        List<Entry> chosen = entries.stream()
                .filter(entry -> filter.matcher(entry.name()).find())
                .toList();
        if (chosen.isEmpty()) {
            throw new BadInputException("no benchmark matches " + Spelling.quote(filter.pattern())
                    + "; 'rentbench bench --list' prints them all. The harnesses are: "
                    + Spelling.listed(entries.stream()
                            .map(entry -> entry.name().split("\\.", 2)[0])
                            .distinct()
                            .toList()));
        }
        return chosen;
    }

    private static List<Entry> pluggedIn(
            String harness, String param, List<String> names, List<String> builtIn, Map<String, List<String>> values) {
        if (values.containsKey(param)) {
            return List.of();
        }
        Map<String, List<String>> withPlugins = new HashMap<>(values);
        withPlugins.put(
                param, names.stream().filter(name -> !builtIn.contains(name)).toList());
        return Entry.all(withPlugins).stream()
                .filter(entry -> entry.name().startsWith(harness + "."))
                .toList();
    }

    private static Pattern compile(String pattern) {
        try {
            return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
        } catch (PatternSyntaxException e) {
            throw new BadInputException(
                    "the pattern " + Spelling.quote(pattern) + " is not a regular expression: " + e.getDescription());
        }
    }
}
