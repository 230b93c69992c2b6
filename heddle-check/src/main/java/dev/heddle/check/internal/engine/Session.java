package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.isolated.rewrite.ClassSource;
import dev.heddle.check.internal.isolated.rewrite.LineCoverage;
import dev.heddle.check.internal.isolated.rewrite.Rewriter;
import dev.heddle.check.internal.model.Shortcut;
import dev.heddle.check.internal.spec.CheckSpec;
import dev.heddle.check.internal.spec.Setting;
import dev.heddle.check.internal.spec.Target;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What successive searches of one target share, so that its classes are loaded only once. */
final class Session implements AutoCloseable {
  /** The shortcuts that have proved not to fit. */
  final Set<Shortcut> unfit = EnumSet.noneOf(Shortcut.class);

  private final CheckSpec spec;
  private @Nullable Workers idle;

  Session(CheckSpec spec) {
    this.spec = spec;
  }

  /** Returns workers, which the caller closes. */
  Workers workers(
      Set<Shortcut> shortcuts,
      int count,
      long deadline,
      Runnable showProgress,
      boolean notesLines) {
    Workers workers = idle;
    idle = null;
    if (workers != null) {
      workers.renew(deadline, showProgress);
      return workers;
    }
    Target target = spec.get(Setting.TARGET);
    Target specification = spec.find(Setting.SPECIFICATION);
    ClassSource source =
        specification == null ? target.source() : target.source().and(specification.source());
    LineCoverage lines =
        notesLines && spec.get(Setting.DEEP) && !spec.isReplay()
            ? LineCoverage.of(target.type())
            : LineCoverage.NONE;
    return new Workers(
        Rewriter.under(spec.get(Setting.MEMORY), source, shortcuts, lines),
        count,
        deadline,
        showProgress);
  }

  /** Keeps workers that have come to rest from being stopped when their user closes them. */
  void keep(Workers workers) {
    workers.outliveNextClose();
    idle = workers;
  }

  @Override
  public void close() {
    if (idle != null) {
      idle.close();
      idle = null;
    }
  }
}
