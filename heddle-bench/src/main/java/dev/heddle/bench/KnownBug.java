package dev.heddle.bench;

import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.agrona.concurrent.ManyToManyConcurrentArrayQueue;
import org.jctools.maps.NonBlockingHashMapLong;

/** The classes to find a bug in, with the options under which Lincheck found each soonest. */
enum KnownBug {
  DEQUE(ConcurrentLinkedDeque.class, "", LincheckSubjects.LinkedDeque.class, 3, 1, 0, 30),
  MAP(NonBlockingHashMapLong.class, "", LincheckSubjects.LongMap.class, 2, 0, 1, 30),
  QUEUE(ManyToManyConcurrentArrayQueue.class, "8", LincheckSubjects.ArrayQueue.class, 2, 0, 0, 30);

  final Class<?> wrapper;
  final int callsPerThread;
  final int callsBefore;
  final int callsAfter;
  final int interleavingsPerScenario;
  private final Class<?> subject;
  private final String constructorArguments;

  KnownBug(
      Class<?> subject,
      String constructorArguments,
      Class<?> wrapper,
      int callsPerThread,
      int callsBefore,
      int callsAfter,
      int interleavingsPerScenario) {
    this.subject = subject;
    this.constructorArguments = constructorArguments;
    this.wrapper = wrapper;
    this.callsPerThread = callsPerThread;
    this.callsBefore = callsBefore;
    this.callsAfter = callsAfter;
    this.interleavingsPerScenario = interleavingsPerScenario;
  }

  String subjectName() {
    return subject.getSimpleName();
  }

  /** Heddle gets no hint: its bounds and operations are the defaults. */
  List<String> heddleArguments() {
    return List.of(subject.getName(), "--new", constructorArguments);
  }
}
