package dev.rentbench.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LearnerColoursTest {
    @Test
    void aLearnerKeepsItsColourWhateverItsCompany() {
        LearnerColours one = new LearnerColours(List.of("ucb", "mine"));
        LearnerColours other = new LearnerColours(List.of("mine", "exp3", "exp3 eta=0.1", "ucb"));

        assertThat(List.of(other.of("ucb"), other.of("mine"))).containsExactly(one.of("ucb"), one.of("mine"));
    }

    @Test
    void namesThatHashAlikeStillDiffer() {
        LearnerColours colours = new LearnerColours(List.of("Aa", "BB"));

        assertThat(colours.of("Aa")).isNotEqualTo(colours.of("BB"));
    }
}
