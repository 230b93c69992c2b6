package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.LitmusModel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The languages of litmus tests, each under the word that begins its files. */
enum Dialect {
  X86("X86", "0:EAX"),
  X86_64("X86_64", "0:rax"),
  AARCH64("AArch64", "0:X1"),
  PPC("PPC", "0:r1"),
  JAVA("Java", "0:r1");

  final String word;
  final String exampleRegister;

  Dialect(String word, String exampleRegister) {
    this.word = word;
    this.exampleRegister = exampleRegister;
  }

  static Dialect of(Line word) {
    return Arrays.stream(values())
        .filter(dialect -> dialect.word.equalsIgnoreCase(word.text()))
        .findFirst()
        .orElseThrow(
            () ->
                word.error(
                    "expected the architecture X86, X86_64, AArch64, PPC or Java, found "
                        + word.quoted()));
  }

  List<LitmusModel> models() {
    return switch (this) {
      case X86, X86_64 ->
          List.of(LitmusModel.SC, LitmusModel.TSO, LitmusModel.XC, LitmusModel.RELAXED);
      case AARCH64 -> List.of(LitmusModel.SC, LitmusModel.TSO, LitmusModel.ARM, LitmusModel.XC);
      case PPC -> List.of(LitmusModel.SC, LitmusModel.TSO, LitmusModel.POWER, LitmusModel.XC);
      case JAVA -> List.of(LitmusModel.SC, LitmusModel.TSO, LitmusModel.ARM, LitmusModel.RELAXED);
    };
  }

  /** Returns the one name of a register in any of its widths, or null if there is no such. */
  @Nullable String register(String name) {
    return switch (this) {
      case X86, X86_64 -> X86Assembly.register(name);
      case AARCH64 -> ArmAssembly.register(name);
      case PPC -> PowerAssembly.register(name);
      case JAVA -> name.matches("[A-Za-z_]\\w*") ? name : null;
    };
  }
}
