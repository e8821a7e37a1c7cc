package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.RunSetting;
import dev.rentbench.bench.results.Score;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Splits one benchmark's runs on one machine into series. JVMs or flags that ran beside each other are never averaged,
 * while one that took over from another continues its series.
 */
final class Setups {
    /** A result, and its commit's place in the history. */
    record Run(int place, String commit, Score score, String jvm) {
        List<String> setup() {
            return List.of(jvm, score.setting(RunSetting.JVM_FLAGS), score.setting(RunSetting.BATCH_SIZE));
        }

        /** The JVM's name and major version. */
        String family() {
            return jvm.replaceFirst("((?:^| )(?:1\\.)?\\d+)[.+_-]\\S*$", "$1");
        }
    }

    private Setups() {}

    /** Takes runs in the order of their commits, and keeps that order. */
    static List<List<Run>> split(List<Run> runs) {
        List<List<String>> known = runs.stream().map(Run::setup).distinct().toList();
        Collection<List<Run>> setups = runs.stream()
                .collect(Collectors.groupingBy(
                        run -> filled(run.setup(), known), LinkedHashMap::new, Collectors.toList()))
                .values();
        IntPredicate hasOneSetup = place -> setups.stream()
                        .filter(setup -> setup.get(0).place() <= place
                                && place <= last(setup).place())
                        .count()
                == 1;
        List<List<Run>> series = new ArrayList<>();
        for (List<Run> setup : setups) {
            Run first = setup.get(0);
            Optional<List<Run>> continued = series.stream()
                    .filter(earlier -> last(earlier).place() < first.place())
                    .filter(earlier -> last(earlier).family().equals(first.family())
                            || (hasOneSetup.test(last(earlier).place()) && hasOneSetup.test(first.place())))
                    .max(Comparator.comparing(
                                    (List<Run> earlier) -> last(earlier).place())
                            .thenComparing(earlier -> likeness(last(earlier), first)));
            continued.ifPresentOrElse(earlier -> earlier.addAll(setup), () -> series.add(new ArrayList<>(setup)));
        }
        return series;
    }

    /** What tells a series from the others of its benchmark; empty if there are none. */
    static String name(List<Run> one, List<List<Run>> all) {
        List<String> setup = last(one).setup();
        return IntStream.range(0, setup.size())
                .filter(part -> all.stream()
                        .anyMatch(other -> !last(other).setup().get(part).equals(setup.get(part))))
                .filter(part -> !setup.get(part).isEmpty())
                .mapToObj(part -> List.of("", "flags ", "batches of ").get(part) + setup.get(part))
                .collect(Collectors.joining(", "));
    }

    /** CSV and text record no setup. A part that is missing is taken to be as in all other runs, if they agree. */
    private static List<String> filled(List<String> setup, List<List<String>> known) {
        return IntStream.range(0, setup.size())
                .mapToObj(part -> {
                    List<String> values = known.stream()
                            .map(other -> other.get(part))
                            .filter(value -> !value.isEmpty())
                            .distinct()
                            .toList();
                    return values.size() == 1 ? values.get(0) : setup.get(part);
                })
                .toList();
    }

    private static long likeness(Run earlier, Run later) {
        return IntStream.range(0, later.setup().size())
                .filter(part -> earlier.setup().get(part).equals(later.setup().get(part)))
                .count();
    }

    private static Run last(List<Run> runs) {
        return runs.get(runs.size() - 1);
    }
}
