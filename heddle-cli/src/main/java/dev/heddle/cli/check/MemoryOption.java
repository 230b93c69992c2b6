package dev.heddle.cli.check;

import dev.heddle.MemoryModel;
import dev.heddle.history.BadInputException;
import java.util.Arrays;
import java.util.Iterator;
import picocli.CommandLine.Option;

/** The memory model of a check. */
final class MemoryOption {
  @Option(
      names = "--memory",
      paramLabel = "MODEL",
      completionCandidates = Names.class,
      description = "The memory model: sc, tso, arm or relaxed. Default: sc.")
  private String name = "sc";

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(MemoryModel.values()).map(MemoryModel::toString).iterator();
    }
  }

  MemoryModel model() {
    return Arrays.stream(MemoryModel.values())
        .filter(model -> model.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--memory takes sc, tso, arm or relaxed, was '" + name + "'"));
  }
}
