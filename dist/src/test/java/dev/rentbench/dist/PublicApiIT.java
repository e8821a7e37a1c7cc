package dev.rentbench.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What japicmp does not check of the public API. */
class PublicApiIT {
    private static final List<String> LIBRARIES = List.of("core", "algorithms", "principals", "testkit");
    private static final Path RELEASED = Installed.CHECKOUT.resolve("released");

    /** japicmp lets a record gain a component, which breaks a caller's record patterns and changes its equality. */
    @Test
    void everyReleasedRecordKeepsItsComponents() throws IOException {
        List<JavaClass> records = released().stream()
                .filter(type -> type.isRecord() && isApi(type))
                .toList();

        assertThat(records)
                .isNotEmpty()
                .allSatisfy(released -> assertThat(components(ArchitectureIT.PRODUCT.get(released.getName())))
                        .as(released.getName())
                        .isEqualTo(components(released)));
    }

    @Test
    void everyPublicTypeSaysWhichReleaseAddedIt() {
        assertThat(api().stream().filter(JavaClass::isTopLevelClass))
                .isNotEmpty()
                .allSatisfy(type ->
                        assertThat(source(type)).as(type.getName()).containsPattern("(?m)^ \\* @since release \\d+$"));
    }

    /** A method counts as added if its type was released without one of that name and those parameters. */
    @Test
    void everyMethodAddedToAReleasedTypeSaysSo() throws IOException {
        JavaClasses released = released();
        List<JavaClass> types = api().stream()
                .filter(type -> released.contain(type.getName()) && isApi(released.get(type.getName())))
                .toList();

        assertThat(types).isNotEmpty().allSatisfy(type -> {
            List<String> before = released.get(type.getName()).getCodeUnits().stream()
                    .map(JavaCodeUnit::getFullName)
                    .toList();
            type.getMethods().stream()
                    .filter(method -> isVisible(method) && !before.contains(method.getFullName()))
                    .forEach(added -> assertThat(source(type))
                            .as(added.getFullName())
                            .containsPattern(
                                    "@since release \\d+\\s+\\*/[^;{]*\\b" + Pattern.quote(added.getName() + "(")));
        });
    }

    private static JavaClasses released() throws IOException {
        try (JarFile core = jar("core");
                JarFile algorithms = jar("algorithms");
                JarFile principals = jar("principals");
                JarFile testkit = jar("testkit")) {
            return new ClassFileImporter().importJars(core, algorithms, principals, testkit);
        }
    }

    private static JarFile jar(String library) throws IOException {
        return new JarFile(RELEASED.resolve("api/" + library + ".jar").toFile());
    }

    private static List<JavaClass> api() {
        return ArchitectureIT.PRODUCT.stream().filter(PublicApiIT::isApi).toList();
    }

    private static boolean isApi(JavaClass type) {
        return isVisible(type)
                && LIBRARIES.contains(library(type))
                && !type.getPackageName().contains(".internal")
                && type.getEnclosingClass().map(PublicApiIT::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers member) {
        return member.getModifiers().contains(JavaModifier.PUBLIC)
                || member.getModifiers().contains(JavaModifier.PROTECTED);
    }

    private static String library(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[2];
    }

    private static String source(JavaClass type) {
        String file = type.getName().replaceFirst("\\$.*", "").replace('.', '/') + ".java";
        return contentOf(
                Installed.CHECKOUT
                        .resolve(library(type) + "/src/main/java/" + file)
                        .toFile(),
                StandardCharsets.UTF_8);
    }

    private static List<String> components(JavaClass type) {
        return type.getFields().stream()
                .filter(field -> !field.getModifiers().contains(JavaModifier.STATIC))
                .map(JavaField::getName)
                .sorted()
                .toList();
    }
}
