package dev.heddle.check.internal.scenario;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The ways to make a subject whose user has named none, as arguments for {@code --new}. */
final class SubjectMakers {
  private static final int MOST_WAYS = 5;

  /** A small number reaches a limit soonest, but many a class demands more. */
  private static final List<String> NUMBERS = List.of("2", "16", "1024", "1");

  private SubjectMakers() {}

  /** Returns them, the likeliest first. Each is an expression whose value is the subject. */
  static List<String> of(Class<?> type) {
    ValueType wanted = ValueType.of(type, type);
    Set<String> ways = new LinkedHashSet<>();
    for (Values.Purpose purpose :
        List.of(Values.Purpose.DEPENDENCY, Values.Purpose.OPTIONAL_DEPENDENCY)) {
      for (String number : NUMBERS) {
        Values values = new Values(Palette.of(List.of(number), List.of(number)), purpose);
        List<String> made =
            values.ways(wanted, type).limit(MOST_WAYS).map(literals -> literals.get(0)).toList();
        ways.addAll(made);
        made.forEach(way -> ways.add(ascending(way, number)));
      }
    }
    // A null may pick another overload than was meant, which then must fit too.
    return ways.stream().filter(way -> Expression.parse(way, wanted) != null).toList();
  }

  /** Doubles each number after the first, for a class that takes a least and a greatest size. */
  private static String ascending(String way, String number) {
    int[] next = {Integer.parseInt(number)};
    return Pattern.compile("(?<=[( ])" + number + "(?=[,)])")
        .matcher(way)
        .replaceAll(
            match -> {
              next[0] *= 2;
              return Integer.toString(next[0] / 2);
            });
  }
}
