package dev.heddle.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.heddle.Guarantee;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: between the modules, and between the checker's stages. */
class ArchitectureTest {
  private static final DescribedPredicate<JavaClass> CORE =
      JavaClass.Predicates.resideOutsideOfPackages(
              "dev.heddle.cli..",
              "dev.heddle.check..",
              "dev.heddle.simulate..",
              "dev.heddle.verify..",
              "dev.heddle.history..",
              "dev.heddle.textbook..")
          .and(JavaClass.Predicates.resideInAPackage("dev.heddle.."));
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.heddle");

  @Test
  void modulesDependOnlyDownwards() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("cli")
        .definedBy("dev.heddle.cli..")
        .layer("verify")
        .definedBy("dev.heddle.verify..")
        .layer("simulate")
        .definedBy("dev.heddle.simulate..")
        .layer("check")
        .definedBy("dev.heddle.check..")
        .layer("history")
        .definedBy("dev.heddle.history..")
        .layer("textbook")
        .definedBy("dev.heddle.textbook..")
        .layer("core")
        .definedBy(CORE)
        .whereLayer("verify")
        .mayOnlyAccessLayers("check", "history", "textbook", "core")
        .whereLayer("simulate")
        .mayOnlyAccessLayers("check", "history", "core")
        .whereLayer("check")
        .mayOnlyAccessLayers("history", "core")
        .whereLayer("history")
        .mayNotAccessAnyLayer()
        .whereLayer("textbook")
        .mayOnlyAccessLayers("core")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .check(CLASSES);
  }

  @Test
  void coreNeedsOnlyTheJdk() {
    classes()
        .that(CORE)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("java..", "dev.heddle..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void checkersStagesDependOnlyOnEarlierOnes() {
    List<String> stages =
        Stream.of(
                "jvm",
                "memory",
                "runtime",
                "standin",
                "rewrite",
                "search",
                "graph",
                "litmus",
                "scenario",
                "judge",
                "report",
                "engine")
            .map(stage -> "dev.heddle.check.internal." + stage)
            .toList();
    for (int stage = 0; stage < stages.size() - 1; stage++) {
      noClasses()
          .that()
          .resideInAPackage(stages.get(stage))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(stages.subList(stage + 1, stages.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void everyStatedGuaranteeIsListedAndSoVerified() {
    List<String> stating =
        CLASSES.stream()
            .filter(
                type ->
                    type.isAnnotatedWith(Guarantee.class)
                        || type.isAnnotatedWith(Guarantee.List.class))
            .map(type -> type.getName())
            .toList();
    assertThat(Invocation.of("list").out()).contains(stating);
  }
}
