package dev.heddle.check;

import static dev.heddle.check.Race.expect;
import static dev.heddle.check.Race.together;
import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.violated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.MemoryModel;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * What {@code arm} makes of Java's idioms. {@code RandomLitmusTest} compares it with the axioms.
 */
class ArmTest {
  static final class Cells {
    int x;
    int y;
    int first;
    int second;
    Node node;
    Node other;
    final int[] slots = new int[2];
  }

  static final class Node {
    int value;
  }

  private static Check onArm(Program program) {
    return Heddle.of(program).memory(MemoryModel.ARM);
  }

  @Test
  void aReadIsOvertakenByALaterWrite() {
    Program program =
        () -> {
          Cells cells = new Cells();
          together(
              () -> {
                cells.first = cells.x;
                cells.y = 1;
              },
              () -> {
                cells.second = cells.y;
                cells.x = 1;
              });
          expect(cells.first + cells.second < 2);
        };

    violated(
        onArm(program),
        "LATE",
        "but takes effect after it, and sees",
        "The check passes with these changes");
    holds(Heddle.of(program).memory(MemoryModel.RELAXED));
  }

  @Test
  void aLateReadMayReturnAnObject() {
    violated(
        onArm(
            () -> {
              Cells cells = new Cells();
              Node node = new Node();
              together(
                  () -> {
                    cells.other = cells.node;
                    cells.y = 1;
                  },
                  () -> {
                    if (cells.y == 1) {
                      cells.node = node;
                    }
                  });
              expect(cells.other == null);
            }),
        "LATE");
  }

  private static int successor(int number) {
    Node box = new Node();
    box.value = number;
    return Math.min(1, box.value + 1);
  }

  @Test
  void dependenciesThroughCallsObjectsAndBranchesRuleItOut() {
    String report =
        holds(
            onArm(
                () -> {
                  Cells cells = new Cells();
                  together(
                      () -> {
                        int seen = cells.x;
                        cells.y = successor(seen);
                        cells.first = seen;
                      },
                      () -> {
                        if (cells.y == 1) {
                          cells.x = 1;
                        }
                      });
                  expect(cells.first == 0);
                }));

    assertThat(report).contains("arm leaves out");
  }

  @Test
  void anAddressOrdersReadsAndABranchDoesNot() {
    holds(
        onArm(
            () ->
                publish(
                    cells ->
                        expect(cells.slots[cells.x] == cells.slots[0] || cells.slots[1] == 1))));
    holds(
        onArm(
            () ->
                publish(
                    cells -> {
                      Node node = cells.node;
                      expect(node == null || node.value == 1);
                    })));
    violated(onArm(() -> publish(cells -> expect(cells.x == 0 || cells.slots[1] == 1))), "STALE");
  }

  private static void publish(Consumer<Cells> reader) throws InterruptedException {
    Cells cells = new Cells();
    together(
        () -> {
          Node node = new Node();
          node.value = 1;
          cells.slots[1] = 1;
          VarHandle.releaseFence();
          cells.node = node;
          cells.x = 1;
        },
        () -> reader.accept(cells));
  }
}
