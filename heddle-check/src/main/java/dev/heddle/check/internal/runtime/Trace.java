package dev.heddle.check.internal.runtime;

import java.util.Arrays;

/** The events of one execution, in order. */
public final class Trace {
  private Event[] events = new Event[256];
  private Event[] pool = new Event[256];
  private int size;
  private int pooled;
  private int[] lastEvent = new int[64];
  private int[] lastWrite = new int[64];
  private int locations;

  public int size() {
    return size;
  }

  public Event get(int index) {
    return events[index];
  }

  void clear() {
    size = 0;
    pooled = 0;
    locations = 0;
  }

  /** Forgets the events from {@code index} on, none of which may have a location. */
  void truncate(int index) {
    pooled -= size - index;
    size = index;
  }

  Event newEvent() {
    if (pooled == pool.length) {
      pool = Arrays.copyOf(pool, pooled * 2);
    }
    Event event = pool[pooled];
    if (event == null) {
      event = new Event();
      pool[pooled] = event;
    }
    pooled++;
    return event;
  }

  void add(Event event) {
    if (size == events.length) {
      events = Arrays.copyOf(events, size * 2);
    }
    int location = event.location;
    if (location != Event.NONE) {
      if (location >= locations) {
        reach(location);
      }
      event.previous = lastEvent[location];
      event.previousWrite = lastWrite[location];
      if (!event.blocked) {
        lastEvent[location] = size;
        if (event.writes) {
          lastWrite[location] = size;
        }
      }
    }
    events[size++] = event;
  }

  private void reach(int location) {
    if (location >= lastEvent.length) {
      lastEvent = Arrays.copyOf(lastEvent, location * 2);
      lastWrite = Arrays.copyOf(lastWrite, location * 2);
    }
    for (; locations <= location; locations++) {
      lastEvent[locations] = Event.NONE;
      lastWrite[locations] = Event.NONE;
    }
  }
}
