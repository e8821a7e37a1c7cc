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

/**
 * Gives each benchmark the same name in all of several result files. Names can differ because JMH's text table
 * abbreviates packages, or because a spreadsheet changed the letter case of parameter names.
 */
public final class BenchmarkNames {
    /** The benchmarks seen so far, grouped by the parts of a name that no file format alters. */
    private final Map<Object, Set<BenchmarkId>> known = new HashMap<>();

    private BenchmarkNames() {}

    /**
     * Returns the files in the same order, with each benchmark renamed to the first unabbreviated name that any file
     * has for it.
     */
    public static List<JmhFile> unify(List<JmhFile> files) {
        BenchmarkNames names = new BenchmarkNames();
        List<JmhFile> renamed = new ArrayList<>(files);
        IntStream.range(0, files.size())
                .boxed()
                .sorted(Comparator.comparing(at -> files.get(at).shortensNames()))
                .forEach(at -> renamed.set(at, names.rename(files.get(at))));
        return renamed;
    }

    private JmhFile rename(JmhFile file) {
        Map<BenchmarkId, Score> scores = new LinkedHashMap<>();
        file.scores().forEach((id, score) -> {
            List<BenchmarkId> candidates = known.getOrDefault(invariantParts(id), Set.of()).stream()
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
            BenchmarkId unified = free ? likeliest.get(0) : id;
            scores.put(unified, score.named(unified));
        });
        scores.keySet()
                .forEach(id -> known.computeIfAbsent(invariantParts(id), key -> new LinkedHashSet<>())
                        .add(id));
        return new JmhFile(file.path(), scores, file.provenance(), file.shortensNames(), file.warnings());
    }

    private static Object invariantParts(BenchmarkId id) {
        return List.of(
                id.classAndMethod(),
                id.mode(),
                id.params().entrySet().stream()
                        .map(param -> param.getKey().toLowerCase(Locale.ROOT) + "=" + param.getValue())
                        .sorted()
                        .toList());
    }

    /**
     * Returns whether a name from JMH's text table could be an abbreviation of the other name. JMH drops the packages
     * that all of a table's benchmarks share, or cuts each package to its first letter.
     */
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
