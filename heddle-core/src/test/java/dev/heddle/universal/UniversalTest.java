package dev.heddle.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.contract.Background;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(booleans = {false, true})
class UniversalTest {
  @Parameter boolean waitFree;

  private interface Source {
    Source skip();

    int next() throws IOException;
  }

  private static final class Numbers implements Source {
    int last;

    @Override
    public Source skip() {
      last++;
      return this;
    }

    @Override
    public int next() throws IOException {
      if (++last == 2) {
        throw new IOException("two");
      }
      return last;
    }

    Numbers copy() {
      Numbers copy = new Numbers();
      copy.last = last;
      return copy;
    }
  }

  private static <S> Universal<S> create(boolean waitFree, S initial, UnaryOperator<S> copier) {
    return waitFree ? new WaitFreeObject<>(initial, copier) : new LockFreeObject<>(initial, copier);
  }

  @Test
  void aCrowdSharesADequeThroughItsInterface() {
    Deque<Integer> deque =
        create(waitFree, new ArrayDeque<Integer>(), ArrayDeque::clone)
            .as(Deque.class, "size", "isEmpty");
    Set<Integer> taken = ConcurrentHashMap.newKeySet();
    Background.together(
        Background.crowd(),
        thread -> {
          for (int turn = 0; turn < 500; turn++) {
            deque.addLast(thread * 500 + turn);
            taken.add(deque.removeFirst());
          }
        });
    assertThat(taken).hasSize(500 * Background.crowd());
    assertThat(deque.size()).isZero();
  }

  @Test
  void whatACallThrowsIsItsResultAndItsChangesStay() throws IOException {
    Numbers original = new Numbers();
    Source source = create(waitFree, original, Numbers::copy).as(Source.class);
    assertThat(source.skip()).isSameAs(source);
    assertThatThrownBy(source::next).isInstanceOf(IOException.class).hasMessage("two");
    assertThat(source.next()).isEqualTo(3);
    assertThat(original.last).isZero();
  }

  @Test
  void theObjectMayBeItsOwnArgument() {
    List<Integer> list =
        create(waitFree, new ArrayList<>(List.of(1)), ArrayList::new).as(List.class);
    Collection<Integer> same = list;
    list.addAll(same);
    assertThat(list).isEqualTo(List.of(1, 1)).hasToString("[1, 1]");
  }

  @Test
  void misuseIsNamed() {
    Universal<ArrayDeque<Integer>> deque = create(waitFree, new ArrayDeque<>(), ArrayDeque::clone);
    assertThatThrownBy(() -> deque.as(List.class))
        .hasMessage("java.util.List is no interface of java.util.ArrayDeque");
    assertThatThrownBy(() -> deque.as(Queue.class, "peak"))
        .hasMessage("java.util.Queue lacks the queries [peak]");
    assertThatThrownBy(() -> create(waitFree, new int[1], same -> same))
        .hasMessage("the copier returned the object itself");
  }

  @Test
  void tenMillionCallsFitIn64Megabytes() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java,
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                ManyCalls.class.getName(),
                "" + waitFree)
            .redirectErrorStream(true)
            .start();
    assertThat(child.getInputStream()).hasContent("10000000");
  }

  static final class ManyCalls {
    private ManyCalls() {}

    public static void main(String[] arguments) {
      Universal<long[]> count =
          create(Boolean.parseBoolean(arguments[0]), new long[1], long[]::clone);
      Background.together(
          2,
          thread -> IntStream.range(0, 5_000_000).forEach(call -> count.apply(cell -> cell[0]++)));
      long calls = count.read(cell -> cell[0]);
      System.out.print(calls);
    }
  }
}
