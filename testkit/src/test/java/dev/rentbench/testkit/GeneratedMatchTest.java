package dev.rentbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** These tests run alone, because the system property that they set would weaken any contract running beside them. */
@Isolated
@Execution(ExecutionMode.SAME_THREAD)
class GeneratedMatchTest {
    private static final String SHARE = "rentbench.contract.share";

    private final String shareOfTheBuild = System.getProperty(SHARE, "1");

    @AfterEach
    void restoreTheShare() {
        System.setProperty(SHARE, shareOfTheBuild);
    }

    @Test
    void everyMatchIsPlayedByDefault() {
        System.clearProperty(SHARE);
        assertThat(GeneratedMatch.count(300)).isEqualTo(300);
    }

    @ParameterizedTest
    @CsvSource({"1, 300", "0.25, 75", "1e-9, 1"})
    void aShareLeavesAtLeastOneMatch(String share, int matches) {
        System.setProperty(SHARE, share);
        assertThat(GeneratedMatch.count(300)).isEqualTo(matches);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "1.5", "half", "NaN", ""})
    void anyOtherShareIsRefused(String share) {
        System.setProperty(SHARE, share);
        assertThatThrownBy(() -> GeneratedMatch.count(300)).hasMessageContaining(SHARE + " must be above 0");
    }
}
