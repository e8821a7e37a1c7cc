package dev.rentbench.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rentbench.audit.rules.Declarations;
import dev.rentbench.audit.search.Deadline;
import dev.rentbench.audit.search.Trial;
import dev.rentbench.core.Learner;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.experiments.input.Catalogs;
import java.util.List;
import org.junit.jupiter.api.Test;

class AttackSearchTest {
    @Test
    void onceTheTimeIsUpAPlannersAttackIsNeitherCheckedByTheGeneralMethodNorRepeated() {
        AuditSubject subject = new AuditSubject(
                Games.learner("guard"), Games.population(Games.USUAL), 3, Catalogs.with(List.of()), false);
        Effort effort = Effort.of(subject.at(2000), true, 1);
        Deadline passed = Deadline.after(-1);
        AttackSearch search =
                new AttackSearch(subject, effort, Declarations.of(effort.searched()), effort.work(), passed);

        List<Trial> leaders = search.leaders();
        search.seekLowerRent(0);
        search.seekLowestUtility();

        assertThat(leaders)
                .isNotEmpty()
                .extracting(trial -> trial.attack().get("name"))
                .doesNotContain("read-then-price");
        assertThat(new Selection(effort, passed).replayed(leaders))
                .extracting(Trial::replications)
                .containsOnly(1);
        assertThat(passed.hasCutShort()).isTrue();
    }

    @Test
    void aLearnerThatNeverBuysGivesTheSellerNothingAndKeepsNoRent() {
        LearnerFactory neverBuys = agent -> new Learner() {
            @Override
            public int act(long period) {
                return 0;
            }

            @Override
            public void observe(long period, int action, int won, long paid) {}
        };

        Finding finding = Games.audit(Games.named("mine", neverBuys), Games.USUAL, 3, 0.002)
                .at(200);

        assertThat(finding.best().revenue()).isZero();
        assertThat(finding.best().market().rentKept()).isZero();
        assertThat(finding.told().period()).isEmpty();
    }
}
