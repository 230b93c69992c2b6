package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.axioms.Barrier;
import dev.heddle.check.internal.axioms.Event;
import dev.heddle.check.internal.model.Mode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one AArch64 instruction. */
final class ArmAssembly {
  private static final Pattern REGISTER = Pattern.compile("(?i)[WX]([12]?\\d|30|ZR)");
  private static final Pattern LOAD = Pattern.compile("LD(U|A|AP|X|AX)?R([BH]?)");
  private static final Pattern STORE = Pattern.compile("ST(U|L|X|LX)?R([BH]?)");
  private static final Pattern ATOMIC =
      Pattern.compile("(CAS|SWP|(?:LD|ST)(ADD|EOR|SET|CLR))(A?)(L?)([BH]?)");
  private static final Pattern MODIFIER =
      Pattern.compile("(?i)(LSL|LSR|SXTW|UXTW|SXTX)(?:\\s*#?(\\d{1,2}))?");
  private static final String ZERO = "ZR";
  private static final Map<String, LongBinaryOperator> ARITHMETIC =
      Map.ofEntries(
          Map.entry("ADD", Long::sum),
          Map.entry("SUB", (left, right) -> left - right),
          Map.entry("MUL", (left, right) -> left * right),
          Map.entry("AND", (left, right) -> left & right),
          Map.entry("ORR", (left, right) -> left | right),
          Map.entry("SET", (left, right) -> left | right),
          Map.entry("EOR", (left, right) -> left ^ right),
          Map.entry("BIC", (left, right) -> left & ~right),
          Map.entry("CLR", (left, right) -> left & ~right),
          Map.entry("LSL", (left, right) -> left << right),
          Map.entry("LSR", (left, right) -> left >>> right));

  private record Register(String name, int bytes) {
    Value read(Processor processor) {
      return name.equals(ZERO) ? Value.of(0) : processor.get(name).unsigned(bytes);
    }

    void write(Processor processor, Value value) {
      if (!name.equals(ZERO)) {
        processor.set(name, value.unsigned(bytes));
      }
    }
  }

  private final Line line;
  private final Operands operands;

  private ArmAssembly(Line line) {
    this.line = line;
    operands = Operands.of(line, line.text());
  }

  static @Nullable String register(String name) {
    Matcher matcher = REGISTER.matcher(name);
    return matcher.matches() ? matcher.group(1).toUpperCase(Locale.ROOT) : null;
  }

  static Instruction parse(Line line) {
    return new ArmAssembly(line).instruction();
  }

  private Instruction instruction() {
    String name = operands.mnemonic();
    Matcher load = LOAD.matcher(name);
    Matcher store = STORE.matcher(name);
    Matcher atomic = ATOMIC.matcher(name);
    if (load.matches()) {
      return Instruction.of(line, load(Objects.toString(load.group(1), ""), load.group(2)));
    } else if (store.matches()) {
      return Instruction.of(line, store(Objects.toString(store.group(1), ""), store.group(2)));
    } else if (atomic.matches()) {
      return Instruction.of(line, atomic(atomic));
    } else if (name.matches("B|B\\...|[CT]BN?Z")) {
      return branch(name);
    } else if (name.matches("DMB|DSB|ISB")) {
      return Instruction.fence(line, barrier(name));
    }
    return Instruction.of(line, computation(name));
  }

  private Consumer<Processor> load(String kind, String size) {
    operands.require(2, 3);
    Register target = register(0);
    Function<Processor, Value> address = address(1);
    Mode mode = kind.contains("A") ? Mode.VOLATILE : Mode.OPAQUE;
    Event.Trait[] traits =
        kind.contains("X")
            ? new Event.Trait[] {Event.Trait.EXCLUSIVE}
            : kind.equals("AP") ? new Event.Trait[] {Event.Trait.WEAK_ACQUIRE} : new Event.Trait[0];
    return processor ->
        target.write(
            processor,
            processor.port.load(
                processor.at(address.apply(processor), bytes(size, target), mode, traits)));
  }

  private Consumer<Processor> store(String kind, String size) {
    boolean isExclusive = kind.contains("X");
    operands.require(isExclusive ? 3 : 2, 3);
    Register first = register(0);
    Register source = register(isExclusive ? 1 : 0);
    Function<Processor, Value> address = address(isExclusive ? 2 : 1);
    Mode mode = kind.contains("L") ? Mode.VOLATILE : Mode.OPAQUE;
    return processor -> {
      Value value = source.read(processor);
      Port.Request request = processor.at(address.apply(processor), bytes(size, source), mode);
      if (isExclusive) {
        first.write(processor, Value.of(processor.port.storeExclusive(request, value) ? 0 : 1));
      } else {
        processor.port.store(request, value);
      }
    };
  }

  private Consumer<Processor> atomic(Matcher name) {
    boolean isCas = name.group(1).equals("CAS");
    boolean onlyStores = name.group(1).startsWith("ST");
    operands.require(onlyStores ? 2 : 3);
    Register first = register(0);
    Register second = onlyStores ? new Register(ZERO, first.bytes) : register(1);
    Register result = isCas ? first : second;
    Function<Processor, Value> address = address(onlyStores ? 1 : 2);
    Mode mode =
        (name.group(3).isEmpty() ? Mode.OPAQUE : Mode.ACQUIRE)
            .and(name.group(4).isEmpty() ? Mode.OPAQUE : Mode.RELEASE);
    int bytes = bytes(name.group(5), first);
    Event.Trait[] traits =
        result.name.equals(ZERO) ? new Event.Trait[] {Event.Trait.UNUSED} : new Event.Trait[0];
    LongBinaryOperator function = name.group(2) == null ? null : ARITHMETIC.get(name.group(2));
    return processor -> {
      Port.Request request = processor.at(address.apply(processor), bytes, mode, traits);
      Value operand = first.read(processor).unsigned(bytes);
      if (isCas) {
        Value found = processor.port.compareAndExchange(request, operand, second.read(processor));
        // Where the two are equal, a processor may hand on either of them.
        result.write(
            processor,
            found.bits() != operand.bits() || processor.port.either()
                ? found
                : operand.pickedBy(found));
      } else {
        result.write(
            processor,
            processor.port.update(
                request, old -> function == null ? operand : old.with(operand, function)));
      }
    };
  }

  private Instruction branch(String name) {
    operands.require(name.startsWith("B") ? 1 : name.startsWith("C") ? 2 : 3);
    if (name.startsWith("B")) {
      return name.equals("B")
          ? Instruction.jump(line, operands.label())
          : Instruction.jump(line, operands.label(), condition(name.substring(2)));
    }
    Register tested = register(0);
    long mask = name.startsWith("C") ? -1 : 1L << immediate(operands.get(1));
    return Instruction.jump(
        line,
        operands.label(),
        processor ->
            tested.read(processor).map(bits -> ((bits & mask) != 0) == name.contains("N") ? 1 : 0));
  }

  private Barrier barrier(String name) {
    operands.require(name.equals("ISB") ? 0 : 1, 1);
    if (name.equals("ISB")) {
      return Barrier.INSTRUCTIONS;
    }
    String option = operands.get(0).toUpperCase(Locale.ROOT);
    if (!option.matches("SY|[IO]SH|([IO]SH)?(LD|ST)")) {
      throw operands.unsupported(
          operands.get(0), "SY, LD or ST, or those of the domain ISH or OSH");
    }
    return option.endsWith("LD")
        ? Barrier.LOADS
        : !option.endsWith("ST")
            ? Barrier.FULL
            : name.equals("DSB") ? Barrier.DRAIN : Barrier.STORES;
  }

  private Consumer<Processor> computation(String name) {
    switch (name) {
      case "NOP", "RET" -> {
        operands.require(0);
        return name.equals("NOP") ? processor -> {} : Processor::stop;
      }
      case "MOV", "SXTW" -> {
        operands.require(2);
        Register target = register(0);
        Function<Processor, Value> source = flexible(operands.texts(), 1);
        int bytes = name.equals("MOV") ? Long.BYTES : Integer.BYTES;
        return processor -> target.write(processor, source.apply(processor).signed(bytes));
      }
      case "CMP", "TST" -> {
        operands.require(2, 3);
        return arithmetic(
            name.equals("CMP") ? "SUB" : "AND", true, new Register(ZERO, register(0).bytes), 0);
      }
      case "CSEL", "CSINC" -> {
        operands.require(4);
        return select(
            register(1), register(2), name.equals("CSEL") ? 0 : 1, condition(operands.get(3)), 1);
      }
      case "CSET" -> {
        operands.require(2);
        Register zero = new Register(ZERO, Long.BYTES);
        return select(zero, zero, 1, condition(operands.get(1)), 0);
      }
      case "ADD", "SUB", "MUL", "AND", "ORR", "EOR", "BIC", "LSL", "LSR", "SUBS", "ANDS" -> {
        operands.require(3, 4);
        return arithmetic(name.substring(0, 3), name.length() > 3, register(0), 1);
      }
      default ->
          throw operands.unknown(
              "LDR, LDAR, LDAPR, STR, STLR, the exclusives, CAS, SWP, LDADD and its like, DMB, DSB, ISB, MOV, arithmetic, CMP, CSEL and branches");
    }
  }

  private Consumer<Processor> arithmetic(
      String name, boolean setsFlags, Register target, int firstSource) {
    Register first = register(firstSource);
    Function<Processor, Value> second = flexible(operands.texts(), firstSource + 1);
    LongBinaryOperator function = requireNonNull(ARITHMETIC.get(name));
    long mask = name.startsWith("LS") ? (long) Byte.SIZE * target.bytes - 1 : -1;
    return processor -> {
      Value left = first.read(processor);
      Value right = second.apply(processor).map(bits -> bits & mask);
      Value result = left.with(right, function);
      target.write(processor, result);
      if (setsFlags) {
        processor.set(
            Flags.REGISTER,
            name.equals("SUB")
                ? Flags.comparing(left, right, target.bytes)
                : Flags.of(result, target.bytes));
      }
    };
  }

  private Consumer<Processor> select(
      Register first,
      Register second,
      int increment,
      Function<Processor, Value> condition,
      int takingFirst) {
    Register target = register(0);
    return processor -> {
      Value holds = condition.apply(processor);
      Value chosen =
          holds.bits() == takingFirst
              ? first.read(processor)
              : second.read(processor).map(bits -> bits + increment);
      target.write(processor, chosen.pickedBy(holds));
    };
  }

  /** Reads the address at {@code index}, which may move its register before or after the access. */
  private Function<Processor, Value> address(int index) {
    String text = operands.get(index);
    boolean movesAfter = operands.texts().size() > index + 1;
    if (!text.matches(movesAfter ? "\\[[^,]*]" : "\\[.*]!?")) {
      throw operands.unsupported(text, "an address, as in [X1] or [X1,W2,SXTW]");
    }
    List<String> parts =
        Stream.of(text.substring(1, text.lastIndexOf(']')).split(",", -1))
            .map(String::strip)
            .toList();
    Register base = named(parts.get(0));
    Function<Processor, Value> offset =
        movesAfter
            ? flexible(operands.texts(), index + 1)
            : parts.size() > 1 ? flexible(parts, 1) : processor -> Value.of(0);
    return processor -> {
      Value before = base.read(processor);
      Value after = before.with(offset.apply(processor), Long::sum);
      if (movesAfter || text.endsWith("!")) {
        base.write(processor, after);
      }
      return movesAfter ? before : after;
    };
  }

  /** Reads a constant or a register, with the shift or extension that may follow it. */
  private Function<Processor, Value> flexible(List<String> texts, int index) {
    String text = texts.get(index);
    Value constant = text.matches("[#\\-\\d].*") ? Value.of(immediate(text)) : null;
    Function<Processor, Value> plain = constant != null ? processor -> constant : named(text)::read;
    if (texts.size() == index + 1) {
      return plain;
    }
    String rest = String.join(",", texts.subList(index + 1, texts.size()));
    Matcher modifier = MODIFIER.matcher(rest);
    if (!modifier.matches()) {
      throw operands.unsupported(rest, "LSL, LSR, SXTW or UXTW");
    }
    int shift = modifier.group(2) == null ? 0 : Integer.parseInt(modifier.group(2));
    return plain.andThen(
        switch (modifier.group(1).toUpperCase(Locale.ROOT)) {
          case "LSR" -> value -> value.map(bits -> bits >>> shift);
          case "SXTW" -> value -> value.signed(Integer.BYTES).map(bits -> bits << shift);
          case "UXTW" -> value -> value.unsigned(Integer.BYTES).map(bits -> bits << shift);
          default -> value -> value.map(bits -> bits << shift);
        });
  }

  private Function<Processor, Value> condition(String name) {
    Function<Processor, Value> condition = Flags.condition(name);
    if (condition == null) {
      throw operands.unsupported(name, "a condition, such as EQ");
    }
    return condition;
  }

  private long immediate(String text) {
    return line.with(text.replaceFirst("^#", "")).asNumber();
  }

  private Register register(int index) {
    return named(operands.get(index));
  }

  private Register named(String text) {
    String name = register(text);
    if (name == null) {
      throw operands.unsupported(text, "a general register, such as W1 or X1");
    }
    return new Register(
        name, Character.toUpperCase(text.charAt(0)) == 'W' ? Integer.BYTES : Long.BYTES);
  }

  private static int bytes(String size, Register register) {
    return size.isEmpty() ? register.bytes : size.equals("B") ? Byte.BYTES : Short.BYTES;
  }
}
