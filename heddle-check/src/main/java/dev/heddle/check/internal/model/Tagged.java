package dev.heddle.check.internal.model;

/** An object that has a field for its {@linkplain Tags tag}. */
public abstract class Tagged {
  public long tag;

  protected Tagged(long tag) {
    this.tag = tag;
  }
}
