package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.JmhFile;
import dev.rentbench.bench.results.Provenance;
import dev.rentbench.bench.results.RunSetting;
import dev.rentbench.bench.results.Score;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What else than the code differs between two runs. */
final class ChangedSettings {
    private record Difference(RunSetting setting, String before, String after) {}

    private ChangedSettings() {}

    /** A warning for each difference. One that not all benchmarks have names those that do. */
    static List<String> warnings(JmhFile before, JmhFile after) {
        List<BenchmarkId> common = before.scores().keySet().stream()
                .filter(after.scores()::containsKey)
                .toList();
        Map<Difference, List<BenchmarkId>> affected = new LinkedHashMap<>();
        for (BenchmarkId id : common) {
            Score first = Objects.requireNonNull(before.scores().get(id));
            Score second = Objects.requireNonNull(after.scores().get(id));
            for (RunSetting setting : between(first, second)) {
                affected.computeIfAbsent(
                                new Difference(setting, first.setting(setting), second.setting(setting)),
                                key -> new ArrayList<>())
                        .add(id);
            }
        }
        List<String> warnings = new ArrayList<>();
        affected.forEach((difference, ids) ->
                warnings.add(sentence(difference.setting().plural(), difference.before(), difference.after())
                        + (ids.size() == common.size()
                                ? ""
                                : ", for " + ids.get(0).shortName()
                                        + (ids.size() == 1 ? "" : " and " + (ids.size() - 1) + " more"))));
        if (differ(machine(before), machine(after))) {
            warnings.add(sentence("CPUs", machine(before), machine(after)));
        }
        return warnings;
    }

    /** The settings that both record and that differ. A new JVM stands for its JDK too. */
    static List<RunSetting> between(Score before, Score after) {
        List<RunSetting> changed = Arrays.stream(RunSetting.values())
                .filter(setting -> differ(before.setting(setting), after.setting(setting)))
                .toList();
        return changed.stream()
                .filter(setting -> setting != RunSetting.JDK || !changed.contains(RunSetting.JVM))
                .toList();
    }

    private static boolean differ(String before, String after) {
        return !before.isEmpty() && !after.isEmpty() && !before.equals(after);
    }

    private static String sentence(String what, String before, String after) {
        return "different " + what + ": " + before + " before, " + after + " after";
    }

    private static String machine(JmhFile file) {
        return file.provenance().map(Provenance::machine).orElse("");
    }
}
