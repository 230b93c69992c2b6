package dev.heddle.verify.internal.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Guarantee;
import dev.heddle.Property;
import dev.heddle.check.Heddle;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.Verdict;
import dev.heddle.lock.TicketLock;
import dev.heddle.navigable.BTreeMap;
import dev.heddle.queue.SpscArrayQueue;
import dev.heddle.stack.TreiberStack;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a class of the core states is checked, by claims that are no part of the core. */
class CoreClaimsTest {
  static Stream<Class<?>> coreClasses() {
    return Catalogue.entries().stream()
        .<Class<?>>map(Catalogue.Entry::type)
        .filter(type -> !type.getName().startsWith("dev.heddle.textbook."))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("coreClasses")
  void claimsCoverWhatAClassStates(Class<?> type) {
    Target stating = Target.of(type.getName(), type);
    Target claiming = CoreClaims.addTo(stating);
    assertThat(claiming).as("it has claims of its own").isNotSameAs(stating);
    List<Claim> checked = Claim.of(claiming.guarantees());
    for (Claim stated : Claim.of(stating.guarantees())) {
      for (Property property : stated.properties()) {
        assertThat(checked)
            .as("a claim of %s, for '%s'", property, stated)
            .anyMatch(claim -> claim.properties().contains(property) && covers(claim, stated));
      }
    }
  }

  /** A claim may be checked under weaker memory than is stated, and a failure under stronger. */
  private static boolean covers(Claim checked, Claim stated) {
    int weaker = checked.memory().compareTo(stated.memory());
    return conditionsOf(checked).equals(conditionsOf(stated))
        && (stated.expected() == Verdict.HOLDS ? weaker >= 0 : weaker <= 0);
  }

  private static List<Object> conditionsOf(Claim claim) {
    Guarantee guarantee = claim.guarantee();
    return List.of(
        claim.expected(),
        claim.withoutRoles(),
        guarantee.when(),
        guarantee.methods(),
        guarantee.roles(),
        guarantee.races(),
        guarantee.permits(),
        guarantee.onlyByHappensBefore());
  }

  @Test
  void noClaimsAreLeftWithoutAListedClass() throws Exception {
    String folder = "META-INF.claims.";
    assertThat(classesBeside(Claim.class))
        .filteredOn(name -> name.startsWith(folder) && name.endsWith("Claims"))
        .containsExactlyInAnyOrderElementsOf(
            coreClasses().map(type -> folder + type.getName() + "Claims").toList());
  }

  @Test
  void coreHoldsNoProgramForTheChecker() throws Exception {
    List<String> names = new ArrayList<>(classesBeside(Guarantee.class));
    names.remove("module-info");
    assertThat(names).contains(TicketLock.class.getName());
    for (String name : names) {
      assertThat(name).doesNotContain("Programs", "Claims", "Together");
      Class<?> type = Class.forName(name, false, Guarantee.class.getClassLoader());
      assertThat(type.getDeclaredMethods())
          .as(name)
          .extracting(Method::getName)
          .doesNotContain("main");
      for (Guarantee stated : type.getAnnotationsByType(Guarantee.class)) {
        assertThat(List.of(stated.program(), stated.wrapper())).as(name).containsOnly(void.class);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {TicketLock.class, SpscArrayQueue.class, BTreeMap.class})
  void statementIsEnoughForACheckFromJava(Class<?> type) {
    Heddle.check(type);
  }

  @Test
  void classNameFindsTheSameClaimsAsItsId() {
    assertThat(Catalogue.target(TreiberStack.class.getName(), List.of(), null).guarantees())
        .hasSizeGreaterThan(TreiberStack.class.getAnnotationsByType(Guarantee.class).length)
        .hasToString(Catalogue.target("lock-free-stack", List.of(), null).guarantees().toString());
  }

  @Test
  void anotherVersionOfAClassKeepsItsOwnStatement(@TempDir Path folder) throws IOException {
    Class<?> type = TreiberStack.class;
    byte[] shipped = Target.of("", type).source().resourceOf(type);
    Path file = folder.resolve("dev/heddle/stack/TreiberStack.class");
    Files.createDirectories(file.getParent());
    Files.writeString(
        file,
        new String(shipped, StandardCharsets.ISO_8859_1)
            .replace("lock-free-stack", "some-other-name"),
        StandardCharsets.ISO_8859_1);
    assertThat(Catalogue.target(type.getName(), List.of(folder), null).guarantees())
        .singleElement()
        .satisfies(stated -> assertThat(stated.id()).containsExactly("some-other-name"));
  }

  /** Returns the names of the classes in the same jar or folder. */
  private static List<String> classesBeside(Class<?> type) throws IOException, URISyntaxException {
    Path home = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(home)) {
      return classesUnder(home);
    }
    try (FileSystem jar = FileSystems.newFileSystem(home)) {
      return classesUnder(jar.getPath("/"));
    }
  }

  private static List<String> classesUnder(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.endsWith(".class"))
          .map(name -> name.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
          .toList();
    }
  }
}
