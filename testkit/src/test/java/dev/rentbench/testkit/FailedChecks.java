package dev.rentbench.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.DynamicTest;

final class FailedChecks {
    private FailedChecks() {}

    /** Runs the checks and returns the names of those that fail. A check may throw only an AssertionError. */
    static List<String> of(Stream<DynamicTest> checks) {
        return checks.filter(check -> {
                    Throwable thrown = Assertions.catchThrowable(check.getExecutable()::execute);
                    if (thrown != null) {
                        assertThat(thrown).isInstanceOf(AssertionError.class);
                    }
                    return thrown != null;
                })
                .map(DynamicTest::getDisplayName)
                .toList();
    }
}
