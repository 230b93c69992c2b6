package dev.heddle.history.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * An EDN keyword or symbol.
 *
 * @param name the text without a keyword's colon
 */
public record Keyword(String name, boolean isSymbol) {
  @Override
  public boolean equals(@Nullable Object other) {
    // Written out because a record's own costs tens of milliseconds at its first use.
    return other instanceof Keyword that && name.equals(that.name) && isSymbol == that.isSymbol;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return isSymbol ? name : ":" + name;
  }
}
