package dev.heddle.check.internal.isolated.rewrite;

import dev.heddle.check.internal.isolated.heap.AccessSite;
import dev.heddle.check.internal.model.Mode;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;

/** Numbers one method's accesses to memory, for their hooks. */
final class Sites {
  private final Numbering<AccessSite> all;
  private final AccessSite.Author author;
  private final String file;
  private int line;

  Sites(Rewriter rewriter, ClassNode type) {
    all = rewriter.sites;
    file = type.sourceFile != null ? type.sourceFile : type.name;
    author = AccessSite.Author.of(type.name.replace('/', '.'), file);
  }

  boolean isInModel() {
    return author == AccessSite.Author.MODEL;
  }

  /** Follows the method's instructions, in order. */
  void pass(AbstractInsnNode instruction) {
    if (instruction instanceof LineNumberNode number) {
      line = number.line;
    }
  }

  /** Returns a number for an access at the last instruction that was passed. */
  int next(Mode mode) {
    return all.numberOf(new AccessSite(author, file, line, mode));
  }
}
