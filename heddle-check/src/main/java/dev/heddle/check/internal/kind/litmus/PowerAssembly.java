package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.axioms.Barrier;
import dev.heddle.check.internal.axioms.Event;
import dev.heddle.check.internal.model.Mode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads one POWER instruction. */
final class PowerAssembly {
  private static final Pattern ACCESS =
      Pattern.compile("(L)(BZ|HZ|WZ|D)(X?)|(ST)([BHWD])(X?)|(L)([WD])(ARX)|(ST)([WD])(CX\\.)");
  private static final Pattern COMPUTATION =
      Pattern.compile("(ADD|SUBF?|MULL[WD]?|DIV[WD]|AND|OR|XOR)(I?)(\\.?)");
  private static final Pattern DISPLACED = Pattern.compile("(-?\\w+)\\s*\\((.*)\\)");

  private final Line line;
  private final Operands operands;
  private final Cells cells;

  private PowerAssembly(Line line, Cells cells) {
    this.line = line;
    this.cells = cells;
    operands = Operands.of(line, line.text());
  }

  /** Besides the machine's own, a test may make up registers such as {@code %x0}. */
  static @Nullable String register(String name) {
    return name.matches("(?i)r([12]?\\d|3[01])|%\\w+") ? name.toLowerCase(Locale.ROOT) : null;
  }

  static Instruction parse(Line line, Cells cells) {
    return new PowerAssembly(line, cells).instruction();
  }

  private Instruction instruction() {
    String name = operands.mnemonic();
    Matcher access = ACCESS.matcher(name);
    Matcher computation = COMPUTATION.matcher(name);
    if (access.matches()) {
      List<String> parts =
          IntStream.rangeClosed(1, access.groupCount())
              .mapToObj(access::group)
              .filter(Objects::nonNull)
              .toList();
      return Instruction.of(
          line,
          access(
              parts.get(0).equals("L"), 1 << "BHWD".indexOf(parts.get(1).charAt(0)), parts.get(2)));
    } else if (computation.matches()) {
      return Instruction.of(
          line,
          computation(
              computation.group(1),
              !computation.group(2).isEmpty(),
              !computation.group(3).isEmpty()));
    } else if (name.matches("B(EQ|NE|LT|LE|GT|GE)?")) {
      operands.require(1);
      return name.equals("B")
          ? Instruction.jump(line, operands.label())
          : Instruction.jump(
              line, operands.label(), requireNonNull(Flags.condition(name.substring(1))));
    } else if (name.matches("LI|MR|CMP[WD]I?")) {
      operands.require(2);
      String first = register(0);
      Function<Processor, Value> second =
          name.endsWith("I") ? constant(operands.get(1)) : reader(operands.get(1));
      int bytes = name.contains("W") ? Integer.BYTES : Long.BYTES;
      return Instruction.of(
          line,
          name.startsWith("CMP")
              ? processor ->
                  processor.set(
                      Flags.REGISTER,
                      Flags.comparing(processor.get(first), second.apply(processor), bytes))
              : processor -> processor.set(first, second.apply(processor)));
    }
    Instruction bare =
        switch (name) {
          case "SYNC", "HWSYNC" -> Instruction.fence(line, Barrier.FULL);
          case "LWSYNC" -> Instruction.fence(line, Barrier.LIGHT);
          case "EIEIO" -> Instruction.fence(line, Barrier.STORES);
          case "ISYNC" -> Instruction.fence(line, Barrier.INSTRUCTIONS);
          case "NOP" -> Instruction.of(line, processor -> {});
          case "BLR" -> Instruction.of(line, Processor::stop);
          default ->
              throw operands.unknown(
                  "loads, stores, lwarx, stwcx., sync, lwsync, eieio, isync, li, mr, arithmetic, signed comparisons and branches");
        };
    operands.require(0);
    return bare;
  }

  private Consumer<Processor> access(boolean loads, int bytes, String form) {
    operands.require(form.isEmpty() ? 2 : 3, 3);
    String data = register(0);
    Matcher displaced = DISPLACED.matcher(operands.get(1));
    boolean isBracketed = operands.texts().size() == 2;
    if (isBracketed && !displaced.matches()) {
      throw operands.unsupported(operands.get(1), "an address, as in 0(r2)");
    }
    Function<Processor, Value> offset =
        isBracketed
            ? constant(displaced.group(1))
            : form.isEmpty() ? constant(operands.get(1)) : baseOrZero(operands.get(1));
    Function<Processor, Value> base =
        reader(isBracketed ? displaced.group(2).strip() : operands.get(2));
    Event.Trait[] traits =
        form.equals("ARX") ? new Event.Trait[] {Event.Trait.EXCLUSIVE} : new Event.Trait[0];
    return processor -> {
      Port.Request request =
          processor.at(
              base.apply(processor).with(offset.apply(processor), Long::sum),
              bytes,
              Mode.OPAQUE,
              traits);
      if (loads) {
        processor.set(data, processor.port.load(request));
      } else if (form.equals("CX.")) {
        boolean stored = processor.port.storeExclusive(request, processor.get(data));
        processor.set(Flags.REGISTER, Flags.of(Value.of(stored ? 0 : 1), bytes));
      } else {
        processor.port.store(request, processor.get(data));
      }
    };
  }

  private Consumer<Processor> computation(String name, boolean isImmediate, boolean setsFlags) {
    operands.require(3);
    String target = register(0);
    Function<Processor, Value> first =
        isImmediate && name.matches("ADD|SUB")
            ? baseOrZero(operands.get(1))
            : reader(operands.get(1));
    Function<Processor, Value> second =
        isImmediate ? constant(operands.get(2)) : reader(operands.get(2));
    LongBinaryOperator function =
        switch (name) {
          case "ADD" -> Long::sum;
          case "SUB" -> (left, right) -> left - right;
          case "SUBF" -> (left, right) -> right - left;
          case "MULLW" -> (left, right) -> (long) (int) left * (int) right;
          case "MULL", "MULLD" -> (left, right) -> left * right;
          case "DIVW" -> (left, right) -> (long) (int) left / (int) right;
          case "DIVD" -> (left, right) -> left / right;
          case "AND" -> (left, right) -> left & right;
          case "OR" -> (left, right) -> left | right;
          default -> (left, right) -> left ^ right;
        };
    return processor -> {
      Value result = first.apply(processor).with(second.apply(processor), function);
      processor.set(target, result);
      if (setsFlags) {
        processor.set(Flags.REGISTER, Flags.of(result, Long.BYTES));
      }
    };
  }

  /** In these places {@code r0} stands for zero. */
  private Function<Processor, Value> baseOrZero(String text) {
    return text.matches("(?i)r?0") ? constant("0") : reader(text);
  }

  private Function<Processor, Value> constant(String text) {
    Value value = Value.of(line.with(text).asValue(cells));
    return processor -> value;
  }

  private Function<Processor, Value> reader(String text) {
    String register = named(text);
    return processor -> processor.get(register);
  }

  private String register(int index) {
    return named(operands.get(index));
  }

  private String named(String text) {
    String name = register(text);
    if (name == null) {
      throw operands.unsupported(text, "a general register, such as r1");
    }
    return name;
  }
}
