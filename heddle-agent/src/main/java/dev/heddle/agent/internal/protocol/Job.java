package dev.heddle.agent.internal.protocol;

import java.util.List;
import java.io.Serializable;

/** What a worker is asked to do. */
public sealed interface Job extends Serializable {
  /** Lists the tests of some classes. */
  record Discover(List<String> classes) implements Job {}

  record Check(SubjectId subject, SearchLimits limits) implements Job {}
}
