package org.eyam.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.eyam.internal.language.Vocabulary;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Data moves one way: text, model, kernel, engine, report, page. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.eyam");

    /** Each may use only those before it. */
    private static final List<String> WAY = List.of(
            "error",
            "text",
            "option",
            "disk",
            "calendar",
            "report",
            "data",
            "expression",
            "random",
            "distribution",
            "model",
            "language",
            "compile",
            "dynamics",
            "summary",
            "ode",
            "simulate",
            "gradient",
            "cluster",
            "observe",
            "ensemble",
            "scenario",
            "exact",
            "analyze",
            "fit",
            "",
            "files",
            "sbml",
            "job",
            "workbench",
            "cli");

    private static final Set<String> API =
            Set.of("org.eyam", "org.eyam.error", "org.eyam.report", "org.eyam.data", "org.eyam.files");

    private static String step(JavaClass type) {
        String[] parts = type.getPackageName().replace(".internal", "").split("\\.");
        return parts.length > 2 ? parts[2] : "";
    }

    @Test
    void eachStepKnowsOnlyEarlierOnes() {
        for (JavaClass type : CODE) {
            assertTrue(WAY.contains(step(type)), type + " has no place on the way");
            type.getDirectDependenciesFromSelf().forEach(use -> {
                if (use.getTargetClass().getPackageName().startsWith("org.eyam")) {
                    assertTrue(
                            WAY.indexOf(step(use.getTargetClass())) <= WAY.indexOf(step(type)), use.getDescription());
                }
            });
        }
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void shellsAndRenderersKnowNoEngine() {
        noClasses()
                .that()
                .resideInAnyPackage("org.eyam.cli..", "org.eyam.workbench..", "org.eyam..files..")
                .should()
                .dependOnClassesThat(DescribedPredicate.describe(
                        "are part of an engine",
                        (JavaClass type) -> type.getPackageName().startsWith("org.eyam.internal")
                                && WAY.indexOf(step(type)) > WAY.indexOf("data")
                                && WAY.indexOf(step(type)) < WAY.indexOf("")
                                && !step(type).equals("cluster")
                                && !type.isEquivalentTo(Vocabulary.class)))
                .check(CODE);
    }

    @Test
    void theApiShowsNoInternalType() {
        for (JavaClass type : CODE) {
            if (API.contains(type.getPackageName()) && type.getModifiers().contains(JavaModifier.PUBLIC)) {
                type.getMembers().stream()
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .forEach(member -> member.getAllInvolvedRawTypes()
                                .forEach(used -> assertTrue(
                                        !used.getPackageName().startsWith("org.eyam")
                                                || API.contains(used.getPackageName()),
                                        member.getFullName() + " shows " + used.getName())));
            }
        }
    }

    @Test
    void sparkIsInItsOwnModuleAlone() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(CODE);
        assertNull(ArchitectureTest.class.getResource("/org/apache/spark/SparkContext.class"));
    }

    @Test
    void everyPackageIsNullMarked() {
        for (JavaClass type : CODE) {
            assertTrue(type.getPackage().isAnnotatedWith(NullMarked.class), type.getPackageName());
        }
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.eyam.cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(CODE);
    }

    @Test
    void noTwoClassesShareANameAndNoPackageIsCrowded() {
        List<JavaClass> types = CODE.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .toList();
        types.stream()
                .collect(Collectors.groupingBy(JavaClass::getSimpleName))
                .forEach((name, same) -> assertEquals(1, same.size(), same.toString()));
        types.stream()
                .collect(Collectors.groupingBy(JavaClass::getPackageName))
                .forEach((name, all) -> assertTrue(all.size() <= 25, name));
    }
}
