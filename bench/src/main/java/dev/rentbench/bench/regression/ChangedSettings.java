package dev.rentbench.bench.regression;

import dev.rentbench.bench.results.BenchmarkId;
import dev.rentbench.bench.results.Disturbances;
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

/**
 * Finds differences between two runs other than the code, such as the JVM or the CPU, that could explain a changed
 * score.
 */
final class ChangedSettings {
    private ChangedSettings() {}

    /**
     * Returns a warning for each setting that differs. If a difference affects only some benchmarks, its warning names
     * the first of them and counts the rest. The warnings about a busy machine and unsteady forks follow.
     *
     * @param common the benchmarks that both files have
     */
    static List<String> warnings(JmhFile before, JmhFile after, List<BenchmarkId> common) {
        Map<String, List<BenchmarkId>> affected = new LinkedHashMap<>();
        for (BenchmarkId id : common) {
            Score first = Objects.requireNonNull(before.scores().get(id));
            Score second = Objects.requireNonNull(after.scores().get(id));
            for (RunSetting setting : between(first, second)) {
                String warning = sentence(setting.plural(), first.setting(setting), second.setting(setting));
                affected.computeIfAbsent(warning, key -> new ArrayList<>()).add(id);
            }
        }
        List<String> warnings = new ArrayList<>();
        affected.forEach((warning, ids) -> {
            String some = ids.get(0).shortName() + (ids.size() == 1 ? "" : " and " + (ids.size() - 1) + " more");
            warnings.add(ids.size() == common.size() ? warning : warning + ", for " + some);
        });
        if (differ(machine(before), machine(after))) {
            warnings.add(sentence("CPUs", machine(before), machine(after)));
        }
        warnings.addAll(Disturbances.of(before, after, Pairing.of(before, after) != Pairing.NONE));
        return warnings;
    }

    /**
     * Returns the settings that both results record, but with different values. If the JVM differs, the JDK is left
     * out, since it would report the same change twice.
     */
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
