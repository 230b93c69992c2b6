package dev.heddle.cli.check;

import dev.heddle.verify.internal.catalogue.Catalogue;
import java.util.Iterator;

/** The ids of {@code heddle list}, to complete what a user types. */
final class Ids implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return Catalogue.entries().stream().map(Catalogue.Entry::id).iterator();
  }
}
