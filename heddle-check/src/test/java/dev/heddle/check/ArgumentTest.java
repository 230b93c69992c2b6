package dev.heddle.check;

import static dev.heddle.check.Verdicts.holds;
import static dev.heddle.check.Verdicts.undecided;
import static dev.heddle.check.Verdicts.violated;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.BadInputException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How subjects and their arguments are built. */
@SuppressWarnings("UnusedVariable") // What subjects do.
class ArgumentTest {
  public record Order(UUID id, BigDecimal price, Optional<String> note) {
    public Order {
      if (price.signum() <= 0) {
        throw new IllegalArgumentException("price");
      }
    }
  }

  public sealed interface Event {}

  public record Opened(int account) implements Event {}

  public record Closed(Duration after) implements Event {}

  public static final class Listener {}

  public static final class Query {
    private final String text;

    private Query(String text) {
      this.text = text;
    }

    public static Builder builder() {
      return new Builder();
    }

    public static final class Builder {
      private String text;

      public Builder text(String value) {
        text = value;
        return this;
      }

      public Query build() {
        return new Query(requireNonNull(text));
      }
    }
  }

  public interface Repository {
    boolean has(Object key);

    void save(Object key);
  }

  public static final class InMemoryRepository implements Repository {
    private final Set<Object> keys = ConcurrentHashMap.newKeySet();

    @Override
    public boolean has(Object key) {
      return keys.contains(key);
    }

    @Override
    public void save(Object key) {
      keys.add(key);
    }
  }

  /** Checks and then acts, whatever it is given. */
  public static final class Service {
    private final Repository repository;

    public Service(Repository repository, Clock clock, int capacity) {
      if (capacity < 10) {
        throw new IllegalArgumentException("capacity");
      }
      this.repository = repository;
    }

    private boolean register(Object key) {
      boolean isNew = !repository.has(key);
      repository.save(key);
      return isNew;
    }

    public boolean order(Order order) {
      return register(order);
    }

    public boolean event(Event event) {
      return register(event);
    }

    public boolean map(Map<String, Integer> map) {
      return register(map);
    }

    public boolean failure(IllegalStateException failure) {
      return register(failure.getMessage());
    }

    public boolean query(Query query) {
      return register(query.text);
    }

    public boolean listener(Listener listener) {
      return register(listener);
    }

    public boolean email(String address) {
      return address.endsWith(".org") && register(address);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "order # order(Order(UUID(0, 1), 1, Optional.of(\"a\")))",
        "event # event(Opened(1))",
        "map # map({\"a\": 1})",
        "failure # failure(IllegalStateException(\"a\"))",
        "query # query(Query.builder().text(\"a\").build())",
        "listener # listener(Listener())"
      })
  void buildsTheSubjectAndItsArguments(String operation, String call) {
    violated(
        Heddle.of(Service.class).operations(operation),
        call + " || " + call,
        "new Service(InMemoryRepository(), Clock.fixed(");
  }

  @Test
  void supplierMakesTheSubjectAndAListGivesValues() {
    int capacity = 20;
    Supplier<Check> check =
        () ->
            Heddle.of(
                    Service.class,
                    () -> new Service(new InMemoryRepository(), Clock.systemUTC(), capacity))
                .operations("email");
    holds(check.get().threads(2));
    violated(
        check.get().values(String.class, List.of("a.org")), "email(\"a.org\") || email(\"a.org\")");
    violated(check.get().values("email", 0, List.of("b.org")), "email(\"b.org\")");
    assertThatThrownBy(() -> check.get().values("email", 0, List.of(1)).run())
        .hasMessageContaining("takes a java.lang.String");
    assertThatThrownBy(() -> check.get().values("email", 1, List.of("a")).run())
        .hasMessageContaining("no operation email with a parameter 1");
  }

  @Test
  void stubThatShouldRememberNeverHolds() {
    undecided(
        Heddle.of(Service.class)
            .constructorArguments("stub, null, 10")
            .operations("order")
            .threads(2),
        "a stub that remembers nothing");
  }

  @Test
  void argumentThatCannotBeMadeIsNoResult() {
    assertThatThrownBy(() -> Heddle.of(Service.class).scenario("order(Order(null, 0, null))").run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cannot make Order(null, 0, null) for order");
  }

  public static final class Sink {
    public boolean write(OutputStream out) {
      return true;
    }
  }

  @Test
  void literalNeverOpensAFile(@TempDir Path folder) {
    Path file = folder.resolve("out");
    assertThatThrownBy(
            () -> Heddle.of(Sink.class).scenario("write(FileOutputStream(\"" + file + "\"))").run())
        .hasMessageContaining("does not fit");
    assertThat(file).doesNotExist();
  }

  /** Takes a key's hash code for the key. */
  public static final class Hashes<T> {
    private final Set<Integer> hashes = new HashSet<>();

    public synchronized boolean add(T key) {
      return hashes.add(key.hashCode());
    }
  }

  @Test
  void keysIncludeUnequalOnesWithOneHashCode() {
    violated(Heddle.of(Hashes.class).specification(HashSet.class), "add(4294967296L)");
  }
}
