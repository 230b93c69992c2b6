package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.model.Shortcut;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the machine must know of the rewritten classes. The numbers are those in their hooks. */
public interface Code {
  /** Returns the loader of the rewritten classes. */
  ClassLoader loader();

  /** Returns a class that was not found since this was last called, if any. */
  @Nullable String takeMissingClass();

  /** Tells whether the classes run with this shortcut. */
  boolean takes(Shortcut shortcut);

  /** Returns the field that a hook's number stands for. */
  Field field(int number);

  /** Returns the instruction that a hook's number stands for. */
  AccessSite site(int number);

  /** Returns how values flow in the method that a hook's number stands for. */
  MethodFlow flow(int number);

  /** Returns the class whose static initialiser a hook's number stands for. */
  Class<?> initialisedClass(int number);

  /** Returns the number of the initialiser that must run before {@code type} is used, or -1. */
  int initialiserOf(Class<?> type);

  /** Returns the numbers of the interfaces' initialisers that run after its superclass's. */
  List<Integer> interfacesInitialisedWith(Class<?> type);

  /** Returns the modifiers that a rewritten field or method had at first, and else zero. */
  int modifiersOf(Member member);

  /** Returns the name under which user code finds the class of this binary name. */
  String rename(String className);
}
