package dev.rentbench.dist;

import dev.rentbench.core.LearnerFactory;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.rentbench.core.Agent;
import dev.rentbench.core.Learner;
import dev.rentbench.core.engine.Match;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("jmh_generated"))
            .importPackages("dev.rentbench");

    @Test
    void modulesDependOnlyDownwards() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("dev.rentbench.core..")
                .layer("algorithms")
                .definedBy("dev.rentbench.algorithms..")
                .layer("principals")
                .definedBy("dev.rentbench.principals..")
                .layer("reports")
                .definedBy("dev.rentbench.reports..")
                .layer("bench")
                .definedBy("dev.rentbench.bench..")
                .layer("spark")
                .definedBy("dev.rentbench.spark..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("algorithms")
                .mayOnlyAccessLayers("core")
                .whereLayer("principals")
                .mayOnlyAccessLayers("core")
                .whereLayer("reports")
                .mayOnlyAccessLayers("core")
                .whereLayer("spark")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void noPackagesDependOnEachOtherInACircle() {
        slices().matching("dev.rentbench.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theGameKnowsNoFilesJsonOrThreads() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.rentbench.core..", "dev.rentbench.algorithms..", "dev.rentbench.principals..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.nio\\.file\\..*|java\\.io\\.File.*|java\\.sql\\..*|tools\\.jackson\\..*|java\\.lang\\.Thread|java\\.util\\.concurrent\\.(Exec|Fork|Future).*")
                .check(PRODUCT);
    }

    @Test
    void principalsNeverTouchALearnerOrItsType() {
        noClasses()
                .that()
                .resideInAPackage("dev.rentbench.principals..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(LearnerFactory.class, Agent.class, Match.class)
                .check(PRODUCT);
    }

    @Test
    void onlyTwoClassesUseTheIncubatingVectorApi() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(VectorKernel|EliminationRuleVectorised)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(PRODUCT);
    }
}
