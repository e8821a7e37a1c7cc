package dev.rentbench.bench.forks;

import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.input.Catalogs;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Selects the benchmark cases that the arguments of {@code bench} ask for. */
public final class Selection {
    private Selection() {}

    /**
     * Returns the benchmark cases in whose names the regular expression finds a match. With {@code quick} and no
     * pattern or parameters, it returns the small set that {@code bench --quick} runs, and every case that comes from a
     * plug-in.
     *
     * @param params comma-separated values by parameter name, which replace the values that the benchmarks declare
     */
    public static List<BenchmarkCase> of(
            Optional<String> pattern, boolean quick, Map<String, String> params, Catalogs catalogs) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        params.forEach((name, list) -> values.put(name, List.of(list.split(",", -1))));
        List<String> learners = catalogs.learners().names();
        for (String learner : values.getOrDefault("learner", List.of())) {
            if (!learners.contains(learner)) {
                throw new BadInputException("--param: " + Spelling.unknown("learner", learner, learners));
            }
        }
        Set<BenchmarkCase> builtIn = new HashSet<>(BenchmarkCase.all(Catalogs.with(List.of()), values));
        boolean quickSet = quick && pattern.isEmpty() && params.isEmpty();
        List<BenchmarkCase> entries = BenchmarkCase.all(catalogs, values).stream()
                .filter(entry -> !quickSet || entry.isQuick() || !builtIn.contains(entry))
                .toList();
        Pattern filter = compile(pattern.orElse(""));
        List<BenchmarkCase> chosen = entries.stream()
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

    /** Compiles a user's pattern, which ignores letter case. */
    public static Pattern compile(String pattern) {
        try {
            return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
        } catch (PatternSyntaxException e) {
            throw new BadInputException(
                    "the pattern " + Spelling.quote(pattern) + " is not a regular expression: " + e.getDescription());
        }
    }
}
