package dev.heddle.agent.internal.protocol;

import java.io.Serializable;
import java.util.List;

/** What a worker is asked to do. */
public sealed interface Job extends Serializable {
  /** Lists the tests of some classes. */
  record Discover(List<String> classes) implements Job {}

  record Check(SubjectId subject, SearchLimits limits) implements Job {}
}
