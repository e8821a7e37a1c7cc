package dev.rentbench.bench.bisect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.bench.counting.CaseResult;
import dev.rentbench.bench.counting.Counts;
import dev.rentbench.bench.counting.WorkCase;
import dev.rentbench.bench.forks.Checkout;
import dev.rentbench.bench.forks.Subprocess;
import dev.rentbench.bench.work.WorkRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A real git repository whose commits are numbered from 0, and whose tiny files say how a commit would play. The files
 * are named after classes:
 *
 * <ul>
 *   <li>{@code A} to {@code E} each hold the work of one case, or "none" if the case is missing
 *   <li>{@code APlay} and so on each hold the result of that case
 *   <li>{@code Build} holds "broken" if the commit does not build
 * </ul>
 */
final class MadeUpHistory implements WorkJudge.Player {
    private static final List<String> CASES = List.of("A", "B", "C", "D", "E");
    private static final String USUAL_WORK = "1000";

    private final List<Map<String, String>> trees = new ArrayList<>();
    private final StringBuilder commands = new StringBuilder();

    MadeUpHistory() {
        commit(List.of());
    }

    /** Adds commits after the latest one, up to this number. Only the last makes the changes, given as NAME=TEXT. */
    MadeUpHistory at(int number, String... changes) {
        while (trees.size() < number) {
            commit(List.of(trees.size() - 1));
        }
        return commit(List.of(number - 1), changes);
    }

    /** Adds a commit that has the files of all its parents, the changes, and a harmless change of its own. */
    MadeUpHistory commit(List<Integer> parents, String... changes) {
        int number = trees.size();
        Map<String, String> tree = new TreeMap<>();
        parents.forEach(parent -> tree.putAll(trees.get(parent)));
        tree.put("Harmless", "" + number);
        for (String change : changes) {
            tree.put(change.substring(0, change.indexOf('=')), change.substring(change.indexOf('=') + 1));
        }
        trees.add(tree);
        commands.append("commit refs/tags/c" + number + "\nmark :" + (number + 1) + "\n");
        commands.append("committer Test <test@example.invalid> 1600000000 +0000\n" + data("" + number));
        for (int i = 0; i < parents.size(); i++) {
            commands.append((i == 0 ? "from :" : "merge :") + (parents.get(i) + 1) + "\n");
        }
        tree.forEach((name, text) -> commands.append("M 644 inline core/src/main/" + name + ".java\n" + data(text)));
        return this;
    }

    /** Writes the repository, in which the tag {@code c7} names commit 7, and its subject is "7". */
    Repository write(Path directory) throws IOException, InterruptedException {
        Files.writeString(Files.createDirectories(directory).resolve("commands"), commands);
        Subprocess git = Subprocess.run(
                directory, List.of("sh", "-c", "git init -q --template= && git fast-import --quiet <commands"));
        assertThat(git.failed()).as(git.errors()).isFalse();
        return new Repository(new Checkout(directory));
    }

    int last() {
        return trees.size() - 1;
    }

    double work(Commit commit, String name) throws Unmeasurable {
        return Double.parseDouble(tree(commit).getOrDefault(name, USUAL_WORK));
    }

    @Override
    public List<WorkRun> play(Commit before, Commit after, Predicate<String> cases) throws Unmeasurable {
        return List.of(play(before, cases), play(after, cases));
    }

    private WorkRun play(Commit commit, Predicate<String> cases) throws Unmeasurable {
        Map<String, CaseResult> played = new LinkedHashMap<>();
        for (String learner : CASES) {
            if (!"none".equals(tree(commit).get(learner))) {
                played.put(
                        new WorkCase(learner, "menu", "step", 3, "0.4", "1e3").name(),
                        new CaseResult(
                                true,
                                "",
                                Map.of("the regret", tree(commit).getOrDefault(learner + "Play", "0")),
                                Map.of(learner + "$Inner.choose", bytecodes((long) work(commit, learner)))));
            }
        }
        List<String> available = List.copyOf(played.keySet());
        played.keySet().removeIf(cases.negate());
        return new WorkRun(played, available, List.of());
    }

    private static Counts bytecodes(long count) {
        return new Counts(count, 0, 0, 0);
    }

    private Map<String, String> tree(Commit commit) throws Unmeasurable {
        Map<String, String> tree = trees.get(Integer.parseInt(commit.subject()));
        if ("broken".equals(tree.get("Build"))) {
            throw new Unmeasurable("commit " + commit.subject() + " does not build");
        }
        return tree;
    }

    private static String data(String text) {
        return "data " + (text.length() + 1) + "\n" + text + "\n";
    }
}
