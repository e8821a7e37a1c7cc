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
 * Splits one benchmark's runs on one machine into series by their setup: the JVM, its flags and the batch size.
 *
 * <p>Setups that were in use during the same commits get separate series, so that their scores are never averaged. A
 * setup that replaced another, as in a JVM upgrade, continues the same series.
 */
final class Setups {
    /** One result of the benchmark. {@code position} is the index of its commit in the history, oldest first. */
    record Run(int position, String commit, Score score, String jvm) {
        List<String> setup() {
            return List.of(jvm, score.setting(RunSetting.JVM_FLAGS), score.setting(RunSetting.BATCH_SIZE));
        }

        /** Returns the JVM's name and major version, without the minor version or build number. */
        String family() {
            return jvm.replaceFirst("((?:^| )(?:1\\.)?\\d+)[.+_-]\\S*$", "$1");
        }
    }

    private Setups() {}

    /**
     * Splits one benchmark's runs into series, each in the order of its commits. Runs with different setups (JVM, flags
     * or batch size) go in different series, unless one setup replaced the other.
     */
    static List<List<Run>> split(List<Run> unsorted) {
        List<Run> runs =
                unsorted.stream().sorted(Comparator.comparing(Run::position)).toList();
        List<List<String>> known = runs.stream().map(Run::setup).distinct().toList();
        Collection<List<Run>> setups = runs.stream()
                .collect(Collectors.groupingBy(
                        run -> filled(run.setup(), known), LinkedHashMap::new, Collectors.toList()))
                .values();
        IntPredicate hasOneSetup = position -> setups.stream()
                        .filter(setup -> setup.get(0).position() <= position
                                && position <= last(setup).position())
                        .count()
                == 1;
        List<List<Run>> series = new ArrayList<>();
        for (List<Run> setup : setups) {
            Run first = setup.get(0);
            Optional<List<Run>> continued = series.stream()
                    .filter(earlier -> last(earlier).position() < first.position())
                    .filter(earlier -> last(earlier).family().equals(first.family())
                            || (hasOneSetup.test(last(earlier).position()) && hasOneSetup.test(first.position())))
                    .max(Comparator.comparing(
                                    (List<Run> earlier) -> last(earlier).position())
                            .thenComparing(earlier -> sharedParts(last(earlier), first)));
            continued.ifPresentOrElse(earlier -> earlier.addAll(setup), () -> series.add(new ArrayList<>(setup)));
        }
        return series;
    }

    /**
     * Names a series of runs by the parts of its setup (JVM, flags and batch size) that differ among all the
     * benchmark's series. The name is empty if no part differs.
     */
    static String name(List<Run> one, List<List<Run>> all) {
        List<String> setup = last(one).setup();
        return IntStream.range(0, setup.size())
                .filter(part -> all.stream()
                        .anyMatch(other -> !last(other).setup().get(part).equals(setup.get(part))))
                .filter(part -> !setup.get(part).isEmpty())
                .mapToObj(part -> List.of("", "flags ", "batches of ").get(part) + setup.get(part))
                .collect(Collectors.joining(", "));
    }

    /**
     * Fills in the missing parts of a run's setup (JVM, flags and batch size), since JMH's CSV and text results record
     * none. If all the runs that record a part agree on its value, that value is assumed.
     */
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

    private static long sharedParts(Run earlier, Run later) {
        return IntStream.range(0, later.setup().size())
                .filter(part -> earlier.setup().get(part).equals(later.setup().get(part)))
                .count();
    }

    private static Run last(List<Run> runs) {
        return runs.get(runs.size() - 1);
    }
}
