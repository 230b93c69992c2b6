package dev.heddle.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.check.internal.model.AccessGroup;
import dev.heddle.check.internal.model.AccessKind;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import dev.heddle.history.Verdict;
import dev.heddle.verify.internal.catalogue.Catalogue;
import dev.heddle.verify.internal.catalogue.Claim;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each access mode that a comment in the core calls necessary is so: one step weaker, a claim
 * fails.
 */
@EnabledForJreRange(min = JRE.JAVA_21, disabledReason = "without continuations it takes minutes")
class WeakeningTest {
  @ParameterizedTest
  @CsvSource({
    "ticket-lock, TicketLock.serving, WRITE, OPAQUE",
    "ticket-lock, TicketLock.serving, READ, OPAQUE",
    "backoff-lock, BackoffLock.locked, WRITE, OPAQUE",
    "backoff-lock, BackoffLock.locked, UPDATE, RELEASE",
    "backoff-lock, OwnedLock.owner, READ, PLAIN",
    "two-phase-lock, SpinThenParkLock.locked, WRITE, RELEASE",
    "ticket-barrier, Sleepers.occupied, WRITE, RELEASE",
    "ticket-barrier, Sleepers.occupied, READ, ACQUIRE",
    "clh-lock, WaitSlot.sleeper, WRITE, RELEASE",
    "clh-lock, WaitSlot.sleeper, READ, ACQUIRE",
    "clh-lock, Gate.open, WRITE, RELEASE",
    "clh-lock, Gate.open, READ, ACQUIRE",
    "timeout-lock, Gate.open, WRITE, OPAQUE",
    "striped-rw-lock, StripedReadWriteLock.writing, WRITE, RELEASE",
    "striped-rw-lock, StripedReadWriteLock.writing, READ, ACQUIRE",
    "striped-rw-lock, Slot.reader, UPDATE, ACQUIRE",
    "striped-rw-lock, Slot.reader, WRITE, RELEASE",
    "striped-rw-lock, Slot.reader, READ, ACQUIRE",
    "lock-free-stack, LinkedStack.top, READ, ACQUIRE",
    "lock-free-stack, LinkedStack.top, UPDATE, ACQUIRE",
    "lock-free-queue, Node.next, READ, ACQUIRE",
    "lock-free-queue, Node.next, UPDATE, ACQUIRE",
    "spsc-queue, PaddedCursor.count, WRITE, RELEASE",
    "spsc-queue, PaddedCursor.count, READ, ACQUIRE",
    "fast-forward-queue, Object[], WRITE, OPAQUE",
    "fast-forward-queue, Object[], READ, OPAQUE",
    "segment-queue, Object[], READ, ACQUIRE",
    "ring-blocking-queue, SpinLock.locked, WRITE, OPAQUE",
    "bounded-queue, QueueEnd.count, WRITE, RELEASE",
    "bounded-queue, QueueEnd.count, READ, ACQUIRE",
    "synchronous-dual-queue, Waiter.cell, UPDATE, ACQUIRE",
    "lazy-list, Link.next, WRITE, OPAQUE",
    "lazy-list, Link.next, READ, ACQUIRE",
    "lazy-list, Link.element, WRITE, PLAIN",
    "lazy-list, Link.element, READ, ACQUIRE",
    "lock-free-list, MarkedNode.next, READ, ACQUIRE",
    "lock-free-list, MarkedNode.next, UPDATE, ACQUIRE",
    "lock-free-list, MarkedNode.value, READ, ACQUIRE",
    "striped-hash-map, Link[], WRITE, RELEASE",
    "striped-hash-map, Link[], READ, ACQUIRE",
    "striped-hash-map, Link.value, WRITE, OPAQUE",
    "striped-hash-map, Link.value, READ, ACQUIRE",
    "split-ordered-hash-map, MarkedNode[], WRITE, OPAQUE",
    "combining-tree, Junction.status, WRITE, OPAQUE",
    "wait-free-object, WaitFreeObject.version, READ, OPAQUE",
    "unbounded-work-stealing-deque, PaddedLong.value, WRITE, RELEASE",
    "unbounded-work-stealing-deque, PaddedLong.value, READ, ACQUIRE",
    "unbounded-work-stealing-deque, Object[], READ, PLAIN",
    "bounded-work-stealing-deque, AbpDeque.bottom, WRITE, RELEASE",
    "work-stealing-executor, PaddedLong.value, READ, ACQUIRE",
    "work-stealing-executor, Task.status, UPDATE, ACQUIRE",
    "tl2, Cell.number, READ, OPAQUE",
    "tl2, Cell.number, WRITE, OPAQUE",
    "tl2, Cell.word, WRITE, OPAQUE",
    "retry, Cell.watchers, READ, ACQUIRE",
    "free-object, Attempt.status, UPDATE, ACQUIRE"
  })
  void isCaught(String id, String variable, AccessKind kind, Mode weaker) {
    Target target = Catalogue.target(id, List.of(), null);
    List<Claim> promises =
        Claim.of(target.guarantees()).stream()
            .filter(claim -> claim.expected() == Verdict.HOLDS)
            .toList();
    // A fault shows in the smallest cases, so a first short round spares searching the rest of
    // them.
    Stream<Verdict> verdicts =
        Stream.of(
                Duration.ofSeconds(1), Duration.ofSeconds(Integer.getInteger("heddle.seconds", 60)))
            .flatMap(time -> promises.stream().map(claim -> Map.entry(claim, time)))
            .map(
                attempt -> {
                  CheckSpec spec =
                      CheckSpec.DEFAULTS
                          .with(Setting.ADVISES, false)
                          .with(Setting.TIME, attempt.getValue())
                          .with(Setting.EDITS, Map.of(new AccessGroup(kind, variable, ""), weaker));
                  return attempt.getKey().judge(attempt.getKey().check(target, spec));
                });
    assertThat(verdicts.anyMatch(Verdict.VIOLATED::equals)).isTrue();
  }
}
