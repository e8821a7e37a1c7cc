package dev.rentbench.dist;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.rentbench.algorithms.Learners;
import dev.rentbench.core.Agent;
import dev.rentbench.core.LearnerFactory;
import dev.rentbench.core.engine.Match;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureIT {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("jmh_generated"))
            .importPackages("dev.rentbench");

    /** Each module, and those that it may use. */
    private static final Map<String, String> MODULES = Map.of(
            "core", "",
            "testkit", "core",
            "algorithms", "core",
            "principals", "core",
            "experiments", "core algorithms principals",
            "audit", "core algorithms principals experiments",
            "bench", "core algorithms principals experiments",
            "reports", "core experiments audit bench",
            "cli", "core experiments audit bench reports",
            "spark", "core experiments");

    static Set<String> modules() {
        return new TreeSet<>(MODULES.keySet());
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleUsesOnlyThoseBelowIt(String module) {
        List<String> allowed = List.of((module + " " + MODULES.get(module)).split(" "));
        noClasses()
                .that()
                .resideInAPackage(packagesOf(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(modules().stream()
                        .filter(other -> !allowed.contains(other))
                        .map(ArchitectureIT::packagesOf)
                        .toArray(String[]::new))
                .check(PRODUCT);
    }

    /** The sources are read too, since a constant or a link in Javadoc leaves no trace in a class file. */
    @ParameterizedTest
    @MethodSource("modules")
    void noOtherModuleUsesItsInternals(String module) throws IOException {
        noClasses()
                .that()
                .resideOutsideOfPackage(packagesOf(module))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.rentbench." + module + ".internal..")
                .check(PRODUCT);
        for (String other : Stream.concat(modules().stream(), Stream.of("examples/plugin", "examples/bidder"))
                .toList()) {
            for (Path source : other.equals(module) ? List.<Path>of() : sources(other)) {
                assertThat(source).content().doesNotContain("dev.rentbench." + module + ".internal");
            }
        }
    }

    @Test
    void coreNamesNoLearnerOrItsMathematics() throws IOException {
        String names = Stream.concat(
                        Learners.CATALOG.names().stream(),
                        Stream.of("exponential weights", "index learner", "successive elimination"))
                .map(name -> name.replaceAll("[- ]", "[- _]?"))
                .collect(Collectors.joining("|"));
        noClasses()
                .that()
                .resideInAPackage(packagesOf("core"))
                .should()
                .haveNameMatching("(?i).*[.$](" + names + ")(?-i)([A-Z$].*)?")
                .check(PRODUCT);
        for (Path source : productSources("core")) {
            String words = Files.readString(source).replaceAll("(?<=[a-z0-9])(?=[A-Z])|_", " ");
            assertThat(words).as("%s", source).doesNotContainPattern("(?i)\\b(" + names + ")\\b");
        }
    }

    @Test
    void reportsOnlyRender() {
        noClasses()
                .that()
                .resideInAPackage(packagesOf("reports"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching("dev\\.rentbench\\.(experiments\\.(store|sweep)\\..*|bench\\.(forks|jmh)\\..*"
                        + "|.*\\.(Engine|RunningMatch|TextFile|JsonTree|JmhFile|AuditedGame|StaticProblem))"
                        + "|java\\.sql\\..*|org\\.apache\\.commons\\.statistics\\..*")
                .check(PRODUCT);
    }

    @Test
    void noModuleIsOverThreeTenthsOfTheSource() throws IOException {
        Map<String, Integer> lines = new TreeMap<>();
        for (String module : modules()) {
            for (Path source : productSources(module)) {
                lines.merge(module, Files.readAllLines(source).size(), Integer::sum);
            }
        }
        int total = lines.values().stream().mapToInt(Integer::intValue).sum();

        assertThat(lines.values()).as("%s", lines).hasSize(MODULES.size()).allMatch(size -> size <= 0.3 * total);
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
    void principalsNeverTouchTheAgentOrItsFactory() {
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

    private static String packagesOf(String module) {
        return "dev.rentbench." + module + "..";
    }

    private static List<Path> productSources(String module) throws IOException {
        Path tests = Installed.CHECKOUT.resolve(module).resolve("src/test");
        return sources(module).stream()
                .filter(source -> !source.startsWith(tests))
                .toList();
    }

    private static List<Path> sources(String module) throws IOException {
        try (Stream<Path> files = Files.walk(Installed.CHECKOUT.resolve(module).resolve("src"))) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }
}
