package dev.heddle.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.heddle.Guarantee;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Dependencies point one way: between the modules, and between the checker's packages and classes.
 */
class ArchitectureTest {
  private static final DescribedPredicate<JavaClass> CORE =
      JavaClass.Predicates.resideOutsideOfPackages(
              "dev.heddle.cli..",
              "dev.heddle.agent..",
              "dev.heddle.check..",
              "dev.heddle.simulate..",
              "dev.heddle.verify..",
              "dev.heddle.history..",
              "dev.heddle.textbook..")
          .and(JavaClass.Predicates.resideInAPackage("dev.heddle.."));
  private static final String INTERNAL = "dev.heddle.check.internal.";

  /** The checker's packages, the lowest first. */
  private static final List<String> LEVELS =
      List.of(
          "unsafe",
          "model",
          "strategy",
          "memory",
          "axioms",
          "kernel",
          "isolated.fibers",
          "isolated.jdk",
          "isolated.heap",
          "isolated.runtime",
          "isolated.standin",
          "isolated.rewrite",
          "states",
          "scenario",
          "spec",
          "kind",
          "kind.*",
          "narration",
          "engine",
          "report",
          "scan");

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
        .layer("agent")
        .definedBy("dev.heddle.agent..")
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
        .whereLayer("agent")
        .mayOnlyAccessLayers("check", "history", "core")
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
  void checkersPackagesDependOnlyOnLowerOnes() {
    for (JavaClass type : CLASSES) {
      for (JavaClass used : checkersClassesUsedBy(type).toList()) {
        if (isInChecker(type) && !used.getPackageName().equals(type.getPackageName())) {
          assertThat(levelOf(used))
              .as(type.getName() + " uses " + used.getName())
              .isLessThan(levelOf(type));
        }
      }
    }
  }

  @Test
  void jvmHostsPackagesFormNoCycle() {
    slices().matching("dev.heddle.agent.internal.(*)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"kernel", "strategy"})
  void seesOnlyTheModel(String name) {
    for (JavaClass type : CLASSES.getPackage(INTERNAL + name).getClasses()) {
      assertThat(checkersClassesUsedBy(type).map(JavaClass::getPackageName))
          .as(type.getName())
          .isSubsetOf(INTERNAL + name, INTERNAL + "model");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kernel", "engine", "strategy", "isolated.heap", "report"})
  void hasNoCycleOfClasses(String name) {
    withoutCyclesIn(INTERNAL + name).check(CLASSES);
  }

  @Test
  void cycleOfClassesIsCaught() {
    // The hooks find their machine through its carrier, which the machine makes.
    assertThat(withoutCyclesIn(INTERNAL + "isolated.runtime").evaluate(CLASSES).hasViolation())
        .isTrue();
  }

  @Test
  void checkerNamesNoClassOfTheModulesAboveIt() throws IOException {
    for (JavaClass type :
        CLASSES.that(JavaClass.Predicates.resideInAPackage("dev.heddle.check.."))) {
      try (InputStream file =
          getClass().getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
        assertThat(new String(file.readAllBytes(), StandardCharsets.ISO_8859_1))
            .as(type.getName())
            .doesNotContainPattern("dev[./]heddle[./](textbook|simulate|verify|agent|cli)");
      }
    }
  }

  /** A class counts as one with the classes nested in it. */
  private static ArchRule withoutCyclesIn(String name) {
    return slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().equals(name)
                    ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "the classes of " + name;
              }
            })
        .should()
        .beFreeOfCycles();
  }

  private static boolean isInChecker(JavaClass type) {
    // The jar has its own copy of ASM.
    return type.getName().startsWith(INTERNAL) && !type.getName().startsWith(INTERNAL + "asm.");
  }

  private static Stream<JavaClass> checkersClassesUsedBy(JavaClass type) {
    return type.getDirectDependenciesFromSelf().stream()
        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
        .filter(ArchitectureTest::isInChecker);
  }

  /** The kinds are on one level, so that none uses another. */
  private static int levelOf(JavaClass type) {
    String name =
        type.getPackageName().substring(INTERNAL.length()).replaceFirst("^kind\\..*", "kind.*");
    assertThat(LEVELS).contains(name);
    return LEVELS.indexOf(name);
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
