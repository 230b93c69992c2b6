package dev.heddle.check.internal.memory;

/** What one thread knows of the others' accesses. */
final class ThreadViews {
  /** What happens before its next access. */
  View known = View.EMPTY;

  /** What its next acquire fence adds to that. */
  View acquirable = View.EMPTY;

  /** What its last release fence makes each later write release. */
  View fenced = View.EMPTY;

  /** What conflicts of any kind put before its next access, in every equivalent schedule. */
  View preceding = View.EMPTY;

  /** The index from which none of its accesses has been released. */
  int unreleased;

  int drains;

  Barriers barriers = Barriers.NONE;
  Dependencies dependencies = new Dependencies();
}
