package dev.rentbench.bench.counting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The cases that one build can play.
 *
 * @param cases the names of the cases
 * @param warnings a sentence for each of the build's learners and principals that is in no case
 */
public record CaseList(List<String> cases, List<String> warnings) {
    private static final List<String> LEAPS = List.of("leap", "tau-leap");

    /**
     * Most learners take up to a second to tau-leap a long match. These are quick, so they stand in for the others in
     * long matches against every principal.
     */
    private static final List<String> QUICK_TAU_LEAPERS = List.of("thompson", "tsallis-inf");

    /** Each of the learners plays each of the principals, on each of the engines that can play the pair. */
    private record Group(
            List<String> learners,
            List<String> principals,
            List<String> engines,
            int actions,
            String type,
            String horizon) {
        Stream<WorkCase> casesOf(String learner) {
            return principals.stream()
                    .filter(principal -> learners.contains(learner))
                    .flatMap(principal -> engines.stream()
                            .map(engine -> new WorkCase(learner, principal, engine, actions, type, horizon)));
        }
    }

    static CaseList of(MatchPlayer player) {
        List<String> learners = concat(player.learners(), CaseSettings.OTHER_LEARNERS);
        List<Group> groups = groups(learners, concat(player.principals(), CaseSettings.OTHER_PRINCIPALS));
        List<String> cases = new ArrayList<>();
        Set<String> played = new LinkedHashSet<>();
        Map<String, String> refusals = new LinkedHashMap<>();
        for (String learner : learners) {
            for (WorkCase entry : groups.stream()
                    .flatMap(group -> group.casesOf(learner))
                    .distinct()
                    .toList()) {
                List<String> names = List.of("learner " + learner, "principal " + entry.principal());
                try {
                    if (player.prepare(entry).isPresent()) {
                        cases.add(entry.name());
                        played.addAll(names);
                    }
                } catch (RuntimeException | LinkageError refused) {
                    names.forEach(name -> refusals.putIfAbsent(name, String.valueOf(refused.getMessage())));
                }
            }
        }
        refusals.keySet().removeAll(played);
        // An older build may lack what a further setting needs, which is no concern of the user's.
        refusals.keySet().removeIf(name -> name.contains(":"));
        List<String> warnings = refusals.entrySet().stream()
                .map(refusal -> "the " + refusal.getKey()
                        + " cannot play with its defaults, so its work is not counted: " + refusal.getValue())
                .toList();
        return new CaseList(cases, warnings);
    }

    private static List<Group> groups(List<String> learners, List<String> principals) {
        List<String> menu = List.of("menu");
        List<String> step = List.of("step");
        // The guard takes minutes to leap a long match in which it must often sit out.
        List<String> unguarded = learners.stream()
                .filter(name -> !CaseSettings.OTHER_LEARNERS.contains(name))
                .toList();
        return List.of(
                new Group(learners, principals, step, 3, "0.4", "2e4"),
                new Group(learners, List.of("menu", "log:replay"), step, 3, "0.4", "3e5"),
                new Group(learners, menu, step, 16, "0.4", "1e4"),
                new Group(learners, List.of("menu", "schedule"), List.of("textbook"), 3, "0.4", "2e4"),
                new Group(learners, List.of("menu", "log", "probe"), List.of("lanes"), 3, "0.4", "1e3"),
                new Group(learners, principals, LEAPS, 3, "0.2", "1e6"),
                new Group(learners, menu, List.of("tau-leap"), 16, "0.4", "2e5"),
                new Group(learners, menu, List.of("leap"), 16, "0.4", "1e10"),
                new Group(unguarded, principals, List.of("leap"), 3, "0.4", "1e10"),
                new Group(QUICK_TAU_LEAPERS, principals, List.of("tau-leap"), 3, "0.4", "1e10"),
                new Group(learners, menu, List.of("tau-leap"), 3, "0.4", "2e10"),
                new Group(learners, menu, List.of("leap"), 3, "0.4", "1e12"),
                new Group(learners, List.of("menu:tied"), LEAPS, 3, "0.4", "1e12"));
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
