package dev.sojourn;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(packages = "dev.sojourn", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule ONLY_THE_SERVICE_KNOWS_SPRING_HTTP_OR_SQL = noClasses()
            .that()
            .resideOutsideOfPackage("dev.sojourn.service..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                    "dev.sojourn.service..",
                    "org.springframework..",
                    "jakarta..",
                    "java.sql..",
                    "javax.sql..",
                    "java.net..",
                    "io.micrometer..",
                    "com.github.kagkarlsson..");

    @ArchTest
    static final ArchRule PACKAGES_HAVE_NO_CYCLES =
            slices().matching("dev.sojourn.(**)").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule METHODS_KNOW_NO_MODEL_KIND = noClasses()
            .that()
            .resideInAnyPackage(
                    "dev.sojourn.solver..", "dev.sojourn.planner..", "dev.sojourn.engine..", "dev.sojourn.mdp..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("dev.sojourn.model..", "dev.sojourn.format..");

    @ArchTest
    static final ArchRule MODELS_KNOW_NO_METHOD = noClasses()
            .that()
            .resideInAnyPackage("dev.sojourn.model..", "dev.sojourn.format..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("dev.sojourn.solver..", "dev.sojourn.planner..", "dev.sojourn.engine..");

    @ArchTest
    static final ArchRule FOLDERS_NAMED_INTERNAL_HOLD_ONLY_RELEASED_NAMES = classes()
            .that()
            .resideInAPackage("..internal..")
            .and()
            .areTopLevelClasses()
            .and()
            .doNotHaveSimpleName("package-info")
            .should()
            .beAnnotatedWith(Deprecated.class);
}
