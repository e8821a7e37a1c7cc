package dev.rentbench.bench.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Gives a benchmark one name in all of several files, where spreadsheets or JMH's text format have respelt it. */
public final class Spellings {
    /** By what every spelling of a benchmark shares. */
    private final Map<Object, Set<BenchmarkId>> known = new HashMap<>();

    private Spellings() {}

    /** The same files in the same order. The first full spelling of each benchmark prevails. */
    public static List<JmhFile> alike(List<JmhFile> files) {
        Spellings spellings = new Spellings();
        List<JmhFile> respelt = new ArrayList<>(files);
        IntStream.range(0, files.size())
                .boxed()
                .sorted(Comparator.comparing(at -> files.get(at).shortensNames()))
                .forEach(at -> respelt.set(at, spellings.respell(files.get(at))));
        return respelt;
    }

    private JmhFile respell(JmhFile file) {
        Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
        file.scores().forEach((id, score) -> {
            List<BenchmarkId> candidates = known.getOrDefault(shared(id), Set.of()).stream()
                    .filter(other -> file.shortensNames()
                            ? mayStandFor(id.benchmark(), other.benchmark())
                            : other.benchmark().equals(id.benchmark()) && other.threads() == id.threads())
                    .toList();
            List<BenchmarkId> singleThreaded =
                    candidates.stream().filter(other -> other.threads() == 1).toList();
            List<BenchmarkId> likeliest = singleThreaded.isEmpty() ? candidates : singleThreaded;
            boolean free = likeliest.size() == 1
                    && !file.scores().containsKey(likeliest.get(0))
                    && !scores.containsKey(likeliest.get(0));
            BenchmarkId spelt = free ? likeliest.get(0) : id;
            scores.put(spelt, score.named(spelt));
        });
        scores.keySet()
                .forEach(id -> known.computeIfAbsent(shared(id), key -> new LinkedHashSet<>())
                        .add(id));
        return new JmhFile(file.path(), scores, file.provenance(), file.shortensNames(), file.warnings());
    }

    private static Object shared(BenchmarkId id) {
        return List.of(
                id.classAndMethod(),
                id.mode(),
                id.params().entrySet().stream()
                        .map(param -> param.getKey().toLowerCase(Locale.ROOT) + "=" + param.getValue())
                        .sorted()
                        .toList());
    }

    /** JMH drops the packages that a table's benchmarks share, or cuts each to its initial. */
    private static boolean mayStandFor(String shortened, String other) {
        String[] parts = shortened.split("\\.", -1);
        String[] otherParts = other.split("\\.", -1);
        return IntStream.rangeClosed(1, Math.min(parts.length, otherParts.length))
                .allMatch(back -> {
                    String part = parts[parts.length - back];
                    String otherPart = otherParts[otherParts.length - back];
                    return part.equals(otherPart)
                            || (Math.min(part.length(), otherPart.length()) == 1
                                    && part.regionMatches(0, otherPart, 0, 1));
                });
    }
}
