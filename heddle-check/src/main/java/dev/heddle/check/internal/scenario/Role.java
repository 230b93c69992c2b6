package dev.heddle.check.internal.scenario;

import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * The operations that one thread may call.
 *
 * @param several whether more than one thread may take the role
 */
public record Role(List<Operation> operations, boolean several) {
  /** Reads roles such as {@code offer* || poll,peek}. */
  public static List<Role> parse(String text, Subject subject) {
    List<Role> roles = new ArrayList<>();
    for (String role : Syntax.split(text, "||")) {
      roles.add(new Role(subject.operations(role.replace("*", "")), role.contains("*")));
    }
    if (roles.isEmpty()) {
      throw new BadInputException("--roles is empty; expected roles such as 'offer || poll,peek'");
    }
    return roles;
  }
}
