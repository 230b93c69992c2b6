package dev.heddle.cli.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scans a small library with one class of each kind. */
class ScanCommandTest {
  private static final String LIBRARY =
      """
      package lib;
      import java.util.*;
      @interface ThreadSafe {}
      @interface NotThreadSafe {}
      class Plain { int n; public int next() { return n++; } }
      @NotThreadSafe class Unsafe { volatile int n; public int next() { return n++; } }
      @ThreadSafe class Counter { int n; public int next() { return n++; } }
      class Balance {
        volatile int a, b;
        public synchronized void move() { a = 1; b = -1; }
        public int sum() { return a + b; }
      }
      class Crossed {
        final Object a = new Object(), b = new Object();
        public int ab() { synchronized (a) { synchronized (b) { return 0; } } }
        public int ba() { synchronized (b) { synchronized (a) { return 0; } } }
      }
      class Disk { public synchronized boolean exists() { return new java.io.File("x").exists(); } }
      class SpscSlot {
        volatile Integer slot;
        public boolean offer(Integer v) { if (slot != null) return false; slot = v; return true; }
        public Integer poll() { Integer v = slot; if (v != null) slot = null; return v; }
      }
      """;

  @TempDir static Path folder;
  private static String classes;

  @BeforeAll
  static void compile() throws IOException {
    classes = folder.resolve("classes").toString();
    Path source = Files.writeString(folder.resolve("Library.java"), LIBRARY);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-d", classes, source.toString()))
        .isZero();
  }

  @Test
  void picksChecksAndRanks() {
    Invocation run = Invocation.of("scan", classes);
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(1);
    assertThat(run.out())
        .doesNotContain("lib.Plain", "lib.Unsafe")
        .contains(
            "lib.Disk: skipped",
            "It uses java.io.File",
            "lib.SpscSlot: holds",
            "the roles 'offer || poll'")
        .containsSubsequence(
            "the worst first",
            "lib.Crossed ab  # deadlock",
            "lib.Counter next  # lost-update",
            "lib.Balance sum  # inconsistent-read")
        .contains("Checked 5 classes: 1 holds, 1 skipped, 3 violated.");
  }

  @Test
  void onlyNewFindingsFail() throws IOException {
    Path file = folder.resolve("accepted.txt");
    String[] firstAndThird = {
      "scan", classes, "--shard", "1/2", "--json", "--accepted", file.toString()
    };
    Files.writeString(file, "lib.Balance sum  # known\nlib.Crossed ba\n");
    assertThat(Invocation.of(firstAndThird).status()).isEqualTo(1);
    Files.writeString(file, "lib.Balance sum  # known\nlib.Crossed\n");
    Invocation run = Invocation.of(firstAndThird);
    assertThat(run.status()).as(run.out()).isZero();
    assertThat(run.json())
        .extracting(each -> each.get("/target"))
        .containsExactly("lib.Balance", "lib.Crossed", "lib.SpscSlot");
    assertThat(run.json().get(0))
        .containsEntry("/verdict", "violated")
        .containsEntry("/findings/0/accepted", "true");
    assertThat(run.json().get(2))
        .containsValue("each thread keeps to its role")
        .containsKey("/assumed/0");
  }

  @Test
  void scanThatSkipsAllIsUndecided() {
    assertThat(Invocation.of("scan", classes, "--shard", "4/5").status()).isEqualTo(3);
  }

  @Test
  void badInputSaysWhatIsWrong() throws IOException {
    Path file = Files.writeString(folder.resolve("bad.txt"), "\nlib.Counter next twice");
    assertThat(Invocation.of("scan", classes, "--accepted", file.toString()).err())
        .contains("bad.txt:2: expected a class");
    assertThat(Invocation.of("scan", file.toString()).err()).contains("is no jar or folder");
    assertThat(Invocation.of("scan", "com.absent").err())
        .contains("no class is in the package com.absent");
  }
}
