package dev.heddle.cli.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LitmusCommandTest {
  private static final Path SHARED = Path.of("../../shared/litmus");

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("test.litmus"), text);
  }

  @ParameterizedTest
  @CsvSource({"tso, 1, 4", "sc, 3, 5"})
  void publishedVerdictsAndStateCountsMatch(String model, int verdict, int states)
      throws IOException {
    assumeTrue(Files.isDirectory(SHARED), "the public litmus tests are not in " + SHARED);
    List<String[]> rows =
        Files.readAllLines(SHARED.resolve("expected.tsv")).stream()
            .skip(1)
            .map(row -> row.split("\t", -1))
            .toList();
    Invocation run =
        Invocation.of(
            Stream.concat(
                    Stream.of("litmus", "--json", "--memory", model),
                    rows.stream().map(row -> SHARED.resolve(row[0]).toString()))
                .toArray(String[]::new));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.json().stream().map(line -> line.get("/outcome") + " " + line.get("/states")))
        .isNotEmpty()
        .containsExactlyElementsOf(
            rows.stream().map(row -> row[verdict] + " " + row[states]).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "X86 # MOV [x],$1 | MOV [y],$1 ;; MOV EAX,[y] | MOV EAX,[x] # 0:EAX=0 /\\ 1:EAX=0 # tso # allowed 4",
        "X86 # MOV EBX,$1 | MOV EBX,$1 ;; XCHG [x],EBX | XCHG EBX,[y] ;; MOV EAX,[y] | MOV EAX,[x] # 0:EAX=0 /\\ 1:EAX=0 # tso # forbidden 3",
        "X86 # MOV [x],$1 | MOV [y],$1 ;; LOCK ADD [z],$0 | LOCK; OR [w],$0 ;; MOV EAX,[y] | MOV EAX,[x] # 0:EAX=0 /\\ 1:EAX=0 # tso # forbidden 3",
        "X86 # MOV [x],$1 | MOV [y],$1 ;; ADD [z],$0 | MFENCE ;; MOV EAX,[y] | MOV EAX,[x] # 0:EAX=0 /\\ 1:EAX=0 # tso # allowed 4",
        "X86 # INC [x] | INC [x] # x=1 # sc # allowed 2",
        "X86 # LOCK INC [x] | LOCK DEC [x] # ~x=0 # tso # forbidden 1",
        "X86_64 # movl $1,%eax | movl $2,%eax ;; lock xaddl %eax,(x) | lock xaddl %eax,(x) # 0:rax=0 /\\ 1:rax=0 \\/ not [x]=3 # relaxed # forbidden 2",
        "X86_64 # movq $1,%rbx | movq $2,%rbx ;; lock cmpxchgq %rbx,(x) | lock cmpxchgq %rbx,(x) # 0:rax=0 /\\ 1:rax=0 # tso # forbidden 2",
        "X86_64 # movl $1,%ebx | movl $2,%ebx ;; cmpxchgl %ebx,(x) | cmpxchgl %ebx,(x) # 0:rax=0 /\\ 1:rax=0 # sc # allowed 3",
        "X86 # MOV [x],$1 | MOV EAX,[y] ;; MOV [y],$1 | CMP EAX,$1 ;; | JNE OUT ;; | MOV EBX,[x] ;; | OUT: # 1:EAX=1 /\\ 1:EBX=0 # tso # forbidden 2",
        "X86 # MOV [x],$1 | MOV EAX,[y] ;; MOV [y],$1 | MOV EBX,[x] # 1:EAX=1 /\\ 1:EBX=0 # relaxed # allowed 4",
        "X86 # DEC [x] | # x=0xffffffff # sc # allowed 1"
      })
  void atomicInstructionsAreAtomicAndDrainTheBuffer(
      String architecture, String rows, String formula, String model, String expected)
      throws IOException {
    Path file =
        write(
            "%s T\n{ }\nP0 | P1 ;\n%s ;\nexists (%s)\n"
                .formatted(architecture, rows.replace(";;", ";\n"), formula));
    Invocation run = Invocation.of("litmus", file.toString(), "--memory", model, "--json");
    assertThat(run.json().stream().map(line -> line.get("/outcome") + " " + line.get("/states")))
        .as(run.err())
        .containsExactly(expected);
  }

  @Test
  void everyFinalStateIsPrinted() throws IOException {
    Path file =
        write(
            "\uFEFFX86 T \r\n\"a (* title\"\r\nKey=value\r\n{ int y; x=5; 1:EBX=7;\r\n}\r\n P0 | P1 ;\r\n MOV EAX,[x] | MOV [x],EBX ; (* a\r\ncomment *)\r\nlocations [y; x;]\r\n~exists\r\n(0:EAX=7)");
    assertThat(Invocation.of("litmus", file.toString()).out().lines())
        .containsExactly(
            file + ": allowed under sc, with 2 final states; its claim ~exists fails",
            "  y=0; x=7; 0:EAX=5;",
            "  y=0; x=7; 0:EAX=7;  <- satisfies the formula");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "ARM T # 1: expected the architecture",
        "X86 T;;{};;P0 ;;;CLFLUSH [x] ;;;exists (x=1) # 4: the instruction 'CLFLUSH [x]' is not supported",
        "X86 T;;{};;P0 ;;;MOV EAX,[EBX] ;;;exists (x=1) # 4: 'MOV EAX,[EBX]' accesses the address 0",
        "X86 T;;{};;P0 ;;;LOCK MOV [x],$1 ;;;exists (x=1) # 4: LOCK needs",
        "X86 T;;{};;P0 ;;;L: NOP ;;;JMP M ;;;exists (x=1) # 5: a jump must go",
        "X86 T;;{};;P0 ;;;L: NOP ;;;JMP L ;;;exists (x=1) # 1: no execution ends",
        "AArch64 T;;{};;P0 ;;;TLBI VAAE1IS,X9 ;;;exists (x=1) # 4: the instruction 'TLBI VAAE1IS,X9' is not supported",
        "AArch64 T;;{ int t[2]; 0:X1=t; };;P0 ;;;LDR W0,[X1,8] ;;;exists (x=1) # 4: 'LDR W0,[X1,8]' accesses the address t+8",
        "PPC T;;{};;P0 ;;;lwz r1,0(f2) ;;;exists (x=1) # 4: the operand 'f2' is not supported",
        "Java T;;{ 0:X=x; };;Thread0 {;;X.getRelease(); };;exists (x=1) # 4: the method 'getRelease' is not supported",
        "Java T;;{};;Thread0 {;;int r = 1 / 0; };;exists (x=1) # 4: 'r' divides by zero",
        "X86_64 T;;{};;P0 ;;;movl $1,(x) ;;;movq $1,(x) ;;;exists (x=1) # 5: accessing x in two widths",
        "X86 T;;{};;P0 | P1 ;;;NOP ;;;exists (x=1) # 4: expected 2 columns",
        "X86 T;;{ 0:EAX=1.5 };;P0 ;;;exists (x=1) # 2: expected a number",
        "X86_64 T;;{ 0:rip=0 };;P0 ;;;exists (x=1) # 2: the register 'rip' is not supported",
        "X86 T;;{};;P0 ;;;exists (3:EAX=1) # 4: '3:EAX' names a thread",
        "X86 T;;{};;P0 ;;;exists (x=1 # 4: the test ends before",
      })
  void whatIsNotSupportedIsNamedWithItsLine(String text, String message) throws IOException {
    Path file = write(text.replaceAll(";;(?!;)", "\n"));
    Invocation run = Invocation.of("litmus", file.toString());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(file + ":" + message);
  }

  @ParameterizedTest
  @CsvSource({"arm", "power"})
  void publishedOutcomesOfArmAndPowerMatch(String model) throws IOException {
    assumeTrue(Files.isDirectory(SHARED), "the public litmus tests are not in " + SHARED);
    List<String[]> rows =
        Files.readAllLines(SHARED.resolve("arm-and-power.tsv")).stream()
            .map(row -> row.split("\t", -1))
            .filter(row -> row[1].equals(model))
            .toList();

    Invocation run =
        Invocation.of(
            Stream.concat(
                    Stream.of("litmus", "--json", "--memory", model),
                    rows.stream().map(row -> SHARED.resolve(row[0]).toString()))
                .toArray(String[]::new));

    assertThat(run.json().stream().map(line -> line.get("/outcome")))
        .as(run.err())
        .isNotEmpty()
        .containsExactlyElementsOf(rows.stream().map(row -> row[2]).toList());
  }

  /**
   * The threads of each test have x and y in two registers. The outcomes are those of its models,
   * in order.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "X86 @ MOV [x],$1 | MOV EAX,[y] ;; MOV [y],$1 | MOV EBX,[x] @ 1:EAX=1 /\\ 1:EBX=0 @ - - + +",
        "X86 @ MOV [x],$1 | MOV EAX,[y] ;; MFENCE | MFENCE ;; MOV [y],$1 | MOV EBX,[x] @ 1:EAX=1 /\\ 1:EBX=0 @ - - - -",
        "X86 @ MOV [x],$1 | MOV EAX,[p] ;; MOV [p],$x | CMP EAX,$0 ;; | JE OUT ;; | MOV EBX,[EAX] ;; | OUT: @ 1:EAX=x /\\ 1:EBX=0 @ - - + +",
        "AArch64 @ LDR W0,[X8] | LDR W0,[X9] ;; MOV W1,#1 | MOV W1,#1 ;; STR W1,[X9] | STR W1,[X8] @ 0:X0=1 /\\ 1:X0=1 @ - - + +",
        "AArch64 @ LDR W0,[X8] | LDR W0,[X9] ;; ORR W1,W0,#1 | ORR W1,W0,#1 ;; STR W1,[X9] | STR W1,[X8] @ 0:X0=1 /\\ 1:X0=1 @ - - - +",
        "AArch64 @ L: LDXR W0,[X8] | M: LDXR W0,[X8] ;; ADD W0,W0,#1 | ADD W0,W0,#1 ;; STXR W1,W0,[X8] | STXR W1,W0,[X8] ;; CBNZ W1,L | CBNZ W1,M @ x=1 @ - - - -",
        "PPC @ lwarx r1,r0,r8 | lwarx r1,r0,r8 ;; addi r1,r1,1 | addi r1,r1,1 ;; stwcx. r1,r0,r8 | stwcx. r1,r0,r8 @ x=1 @ + + + +",
        "PPC @ li r1,1 | li r1,1 ;; stw r1,0(r8) | stw r1,0(r9) ;; lwsync | sync ;; lwz r2,0(r9) | lwz r2,0(r8) @ 0:r2=0 /\\ 1:r2=0 @ - + + +",
        "PPC @ li r1,1 | lwz r1,0(r9) ;; stw r1,0(r8) | xor r3,r1,r1 ;; lwsync | lwzx r2,r3,r8 ;; stw r1,0(r9) | @ 1:r1=1 /\\ 1:r2=0 @ - - - +"
      })
  void eachModelThatAppliesGivesItsOutcome(
      String architecture, String rows, String formula, String outcomes) throws IOException {
    String settings =
        architecture.equals("X86")
            ? ""
            : "0:?8=x; 0:?9=y; 1:?8=x; 1:?9=y;"
                .replace("?", architecture.equals("PPC") ? "r" : "X");
    Path file =
        write(
            "%s T\n{ %s }\nP0 | P1 ;\n%s ; # a remark\nexists (%s)\n"
                .formatted(architecture, settings, rows.replace(";;", ";\n"), formula));

    Invocation run = Invocation.of("litmus", file.toString(), "--memory", "all", "--json");

    assertThat(run.json().stream().map(line -> "allowed".equals(line.get("/outcome")) ? "+" : "-"))
        .as(run.err())
        .containsExactly(outcomes.split(" "));
  }

  @Test
  void theTableSaysUnderWhichModelsAClaimHoldsAndThePageDrawsTheCycle() throws IOException {
    Path file =
        write(
            """
            Java MP
            { 0:X=x; 0:Y=y; 1:X=x; 1:Y=y; }
            Thread0 { X.set(1); Y.setRelease(1); }
            Thread1 { int flag = Y.getOpaque(); int data = 1; if (flag == 1) { data = X.get(); } }
            forall (1:data=1)
            """);
    Path page = folder.resolve("page.html");

    assertThat(
            Invocation.of("litmus", file.toString(), "--memory", "all", "--html", page.toString())
                .out()
                .lines())
        .containsExactly(
            file + ":",
            "  final state       sc       tso      arm      relaxed",
            "  1:data=0;         -        -        yes      yes",
            "  1:data=1;         yes      yes      yes      yes      <- satisfies the formula",
            "  the formula       allowed  allowed  allowed  allowed",
            "  the claim forall  holds    holds    fails    fails");
    assertThat(Files.readString(page))
        .contains(
            "tso forbids 1:data=0; by total store order",
            "arm allows 1:data=0;",
            "W y=1 (release)",
            "stroke-width='3.0'");
    assertThat(Invocation.of("litmus", file.toString(), "--memory", "arm", "--json").json().get(0))
        .containsEntry("/claimHolds", "false");
    assertThat(Invocation.of("litmus", file.toString(), "--memory", "power").err())
        .contains(file + ":1: power gives no meaning to a test for Java");
  }
}
