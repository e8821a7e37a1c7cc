package dev.rentbench.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.BadInputException;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.experiments.input.Catalogs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ThreadsTest {
    @Test
    @Tag("thorough")
    void anAuditKeepsToOneThreadIfAskedAndFindsTheSameOnSeveral() {
        Set<Thread> used = ConcurrentHashMap.newKeySet();
        LearnerFactory exp3 = Learners.named("exp3");
        LearnerFactory watched = agent -> {
            used.add(Thread.currentThread());
            return exp3.create(agent);
        };
        AuditSubject subject = new AuditSubject(
                Games.named("mine", watched), Games.population(Games.USUAL), 3, Catalogs.with(List.of()), false);
        List<AuditResult> results = new ArrayList<>();
        for (int threads : List.of(1, 3)) {
            AuditSettings settings = new AuditSettings(0.002, Optional.empty(), OptionalInt.of(50), 1, threads);
            Audit audit = new Audit(subject, settings, FindingStore.NONE, effort -> {});
            used.clear();

            results.add(audit.run(List.of(1000L), Optional.empty()));

            // With several threads, the pool may replace one that waits, so only the limit of one is exact.
            assertThat(used).hasSizeBetween(1, threads == 1 ? 1 : Integer.MAX_VALUE);
        }
        assertThat(results.get(0).all()).isEqualTo(results.get(1).all());
    }

    @Test
    void anErrorKeepsItsKind() {
        BadInputException bad = new BadInputException("no");

        assertThatThrownBy(() -> Threads.limitedTo(2, () -> {
                    throw bad;
                }))
                .isSameAs(bad);
    }
}
