package dev.rentbench.conformance;

import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.testkit.LearnerContract;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Runs the testkit's checks on every built-in learner. Unless the build is thorough, this module's POM makes those
 * checks play only a share of their generated matches.
 */
class ContractTest {
    @TestFactory
    Stream<DynamicContainer> everyLearner() {
        return checks(check -> !needsManyMatches(check));
    }

    @TestFactory
    @Tag("thorough")
    Stream<DynamicContainer> everyLearnerInDistribution() {
        return checks(ContractTest::needsManyMatches);
    }

    private static boolean needsManyMatches(DynamicTest check) {
        return check.getDisplayName().endsWith("in distribution");
    }

    private static Stream<DynamicContainer> checks(Predicate<DynamicTest> wanted) {
        return Learners.CATALOG.names().stream().map(name -> {
            LearnerContract contract = new LearnerContract() {
                @Override
                protected LearnerFactory learner() {
                    return Learners.named(name);
                }
            };
            return DynamicContainer.dynamicContainer(
                    name,
                    Stream.concat(
                                    Arrays.stream(LearnerContract.class.getMethods())
                                            .filter(method -> method.isAnnotationPresent(Test.class))
                                            .map(method -> DynamicTest.dynamicTest(
                                                    name + " " + method.getName(), () -> method.invoke(contract))),
                                    contract.keepsTheContractOfEachSpiThatItImplements())
                            .filter(wanted));
        });
    }
}
