package dev.rentbench.bench.forks;

import dev.rentbench.bench.jmh.HarnessList;
import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.text.Spelling;
import dev.rentbench.experiments.input.Catalogs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.BenchmarkListEntry;

/** One benchmark method with one value for each of its parameters. */
public record BenchmarkCase(String benchmark, SortedMap<String, String> params) {
    /**
     * Matches the names of the cases that {@code bench --quick} runs: a few from each JMH benchmark class, most of them
     * for a game with four actions.
     */
    private static final Pattern QUICK = Pattern.compile(String.join(
            "|",
            "Loop.* actions=4 .*phase=(ucb:settled|ue-se-t:(elimination|settled))",
            "Stepped.* actions=4 .*horizon=1e6 learner=(exp3|ue|se|ucb)",
            "Leapt.* actions=4 horizon=1e12 learner=(ucb|ue-se-t)",
            "Approximated.* actions=4 horizon=1e12 learner=thompson market=menu",
            "Replicated.* actions=4 engine=(textbook|lanes) .*principal=menu",
            "Confidence.passes actions=16 .*",
            "Confidence.* count=1e12 form=shipped .*",
            "Bookkeeping.* actions=16 storage=(shipped|arrays|boxed-lists)",
            "Platform.* actions=4 principal=log",
            "Sampler.binomial draws=1000000000000",
            "Generator.* source=(shipped|XO_RO_SHI_RO_128_PP)",
            "Floor.periods",
            "Mixed.*"));

    /**
     * Lists every benchmark method with every combination of its parameters' values.
     *
     * @param values lists of values by parameter name, which replace the values that the benchmarks declare
     */
    public static List<BenchmarkCase> all(Catalogs catalogs, Map<String, List<String>> values) {
        List<BenchmarkCase> entries = new ArrayList<>();
        Set<String> known = new TreeSet<>();
        for (BenchmarkListEntry method : HarnessList.with(catalogs)) {
            List<BenchmarkCase> crossed = List.of(new BenchmarkCase(method.getUsername(), new TreeMap<>()));
            for (Map.Entry<String, String[]> param :
                    method.getParams().orElse(Map.of()).entrySet()) {
                known.add(param.getKey());
                List<String> choices = values.getOrDefault(param.getKey(), List.of(param.getValue()));
                crossed = crossed.stream()
                        .flatMap(entry -> choices.stream().distinct().map(choice -> entry.with(param.getKey(), choice)))
                        .toList();
            }
            entries.addAll(crossed);
        }
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw new BadInputException("--param: " + Spelling.unknown("parameter", name, List.copyOf(known)));
            }
        }
        return entries;
    }

    /**
     * Parses a name in the form that {@link #name} returns, such as {@code Platform.periods actions=4 principal=log}.
     */
    static BenchmarkCase named(String name) {
        String[] words = name.split(" (?=\\w+=)", -1);
        SortedMap<String, String> params = new TreeMap<>();
        Arrays.stream(words).skip(1).map(word -> word.split("=", 2)).forEach(param -> params.put(param[0], param[1]));
        return new BenchmarkCase(HarnessList.class.getPackageName() + "." + words[0], params);
    }

    /** Returns the class, method and parameters as one line. Results show this name, and users' patterns search it. */
    public String name() {
        return new BenchmarkId(benchmark, "", params, 1).shortName();
    }

    public boolean isQuick() {
        return QUICK.matcher(name()).matches();
    }

    public BenchmarkCase with(String name, String value) {
        SortedMap<String, String> more = new TreeMap<>(params);
        more.put(name, value);
        return new BenchmarkCase(benchmark, more);
    }
}
