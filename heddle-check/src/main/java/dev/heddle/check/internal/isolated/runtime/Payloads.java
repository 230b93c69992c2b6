package dev.heddle.check.internal.isolated.runtime;

import dev.heddle.check.internal.isolated.heap.StateReader;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * What a stand-in's cell counts. Using it is no step, so each change must directly follow a step
 * that changed that cell, and each look a step on it.
 */
public final class Payloads<T> implements StateReader.Contents {
  private final Deque<T> items = new ArrayDeque<>();

  public Payloads() {
    Carrier.machine().status.requireOrdinaryCode();
  }

  @Override
  public Collection<?> items() {
    return items;
  }

  public void add(T item) {
    Carrier.machine().share(item);
    items.add(item);
  }

  public @Nullable T poll() {
    return Sync.observe(items.poll());
  }

  public @Nullable T peek() {
    return Sync.observe(items.peek());
  }

  public int size() {
    Carrier.machine().threads.observe(items.size());
    return items.size();
  }
}
