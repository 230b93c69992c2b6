package dev.heddle.check.internal.kind.litmus;

import static java.util.Objects.requireNonNull;

import dev.heddle.check.internal.axioms.Barrier;
import dev.heddle.check.internal.model.Mode;
import dev.heddle.history.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one x86 instruction, in Intel's syntax or, with the target last, in AT&T's. A move is an
 * opaque access, and a locked instruction a volatile one.
 */
final class X86Assembly {
  private static final Pattern REGISTER =
      Pattern.compile("%?(?:[er]([abcd]x|[sd]i|[bs]p)|(r(?:[89]|1[0-5]))d?)");
  private static final Pattern LOCK = Pattern.compile("(?i)lock\\b\\s*;?\\s*(.*)");
  private static final Pattern SIZED =
      Pattern.compile("(MOV|XCHG|XADD|CMPXCHG|ADD|SUB|AND|OR|XOR|SHL|INC|DEC|CMP)([LQ]?)");
  private static final Pattern ADDRESS = Pattern.compile("(-?\\w*)\\((.*)\\)|()\\[(.*)]");
  private static final String IS_ZERO = "the zero flag";
  private static final String ACCUMULATOR = "ax";
  private static final Map<String, LongBinaryOperator> ARITHMETIC =
      Map.of(
          "ADD", Long::sum,
          "INC", Long::sum,
          "XADD", Long::sum,
          "SUB", (left, right) -> left - right,
          "DEC", (left, right) -> left - right,
          "AND", (left, right) -> left & right,
          "OR", (left, right) -> left | right,
          "XOR", (left, right) -> left ^ right,
          "SHL", (left, right) -> left << right);

  /** A register, or else a constant or an address that {@code value} gives. */
  private record Operand(
      @Nullable String register, boolean isMemory, Function<Processor, Value> value) {}

  private final Operands operands;
  private final Cells cells;
  private final String name;
  private final boolean locked;
  private final int bytes;
  private final Operand target;
  private final Operand source;

  private X86Assembly(
      Operands operands, Cells cells, Matcher sized, boolean hasPrefix, boolean targetLast) {
    this.operands = operands;
    this.cells = cells;
    name = sized.group(1);
    operands.require(name.equals("INC") || name.equals("DEC") ? 1 : 2);
    locked = hasPrefix || name.equals("XCHG");
    boolean namesWideRegister =
        operands.texts().stream().anyMatch(text -> text.matches("(?i)%?r([a-z]{2}|\\d+)"));
    bytes =
        sized.group(2).equals("Q") || (sized.group(2).isEmpty() && namesWideRegister)
            ? Long.BYTES
            : Integer.BYTES;
    List<Operand> parsed = new ArrayList<>(operands.texts().stream().map(this::operand).toList());
    if (targetLast) {
      Collections.reverse(parsed);
    }
    if (name.equals("XCHG") && parsed.get(1).isMemory) {
      Collections.reverse(parsed);
    }
    target = parsed.get(0);
    source = parsed.size() == 1 ? operand("1") : parsed.get(1);
    requireEncodable(hasPrefix);
  }

  static @Nullable String register(String name) {
    Matcher matcher = REGISTER.matcher(name.toLowerCase(Locale.ROOT));
    return matcher.matches() ? matcher.group(matcher.group(1) != null ? 1 : 2) : null;
  }

  static Instruction parse(Line line, Cells cells, boolean targetLast) {
    Matcher lock = LOCK.matcher(line.text());
    boolean hasPrefix = lock.matches();
    Operands operands = Operands.of(line, hasPrefix ? lock.group(1) : line.text());
    Matcher sized = SIZED.matcher(operands.mnemonic());
    if (sized.matches()) {
      return Instruction.of(
          line, new X86Assembly(operands, cells, sized, hasPrefix, targetLast)::execute);
    }
    Instruction instruction = withoutData(line, operands);
    if (hasPrefix) {
      throw misplacedLock(line);
    }
    return instruction;
  }

  private static Instruction withoutData(Line line, Operands operands) {
    String name = operands.mnemonic();
    if (name.matches("[MLS]FENCE|RETQ?|ENDBR(32|64)|PAUSE")) {
      operands.require(0);
    } else if (name.matches("JMP|JN?[EZ]")) {
      operands.require(1);
    }
    return switch (name) {
      case "MFENCE" -> Instruction.fence(line, Barrier.FULL);
      case "LFENCE" -> Instruction.fence(line, Barrier.LOADS);
      case "SFENCE" -> Instruction.fence(line, Barrier.STORES);
      // A long no-op has an operand, which it does not access.
      case "NOP", "NOPL", "NOPW", "NOPQ", "ENDBR32", "ENDBR64", "PAUSE" ->
          Instruction.of(line, processor -> {});
      case "RET", "RETQ" -> Instruction.of(line, Processor::stop);
      case "JMP" -> Instruction.jump(line, operands.label());
      case "JE", "JZ" ->
          Instruction.jump(line, operands.label(), processor -> processor.get(IS_ZERO));
      case "JNE", "JNZ" ->
          Instruction.jump(
              line, operands.label(), processor -> processor.get(IS_ZERO).map(flag -> flag ^ 1));
      default ->
          throw operands.unknown(
              "MOV, XCHG, XADD, CMPXCHG, ADD, SUB, AND, OR, XOR, SHL, INC, DEC and CMP on 32 or 64 bits; JMP, JE, JNE, RET, fences and no-ops");
    };
  }

  private static BadInputException misplacedLock(Line line) {
    return line.error(
        "LOCK needs an instruction that reads and writes memory, found " + line.quoted());
  }

  private void requireEncodable(boolean hasPrefix) {
    boolean writes = !name.equals("CMP");
    if (hasPrefix && (!writes || name.equals("MOV") || !target.isMemory)) {
      throw misplacedLock(operands.line());
    }
    if ((writes && target.register == null && !target.isMemory)
        || (target.isMemory && source.isMemory)
        || (name.matches("XCHG|XADD|CMPXCHG") && source.register == null)) {
      throw operands
          .line()
          .error("x86 has no such operands for " + name + ", in " + operands.line().quoted());
    }
  }

  private void execute(Processor processor) {
    Value value = read(processor, source);
    switch (name) {
      case "MOV" -> write(processor, target, value);
      case "XCHG" -> write(processor, source, update(processor, old -> value));
      case "CMP" -> processor.set(IS_ZERO, equal(read(processor, target), value));
      case "CMPXCHG" -> {
        // It writes either way, which matters if it is not locked.
        Value expected = processor.get(ACCUMULATOR).signed(bytes);
        Value found = update(processor, old -> old.bits() == expected.bits() ? value : old);
        processor.set(IS_ZERO, equal(found, expected));
        if (found.bits() != expected.bits()) {
          processor.set(ACCUMULATOR, found);
        }
      }
      default -> {
        LongBinaryOperator function = requireNonNull(ARITHMETIC.get(name));
        Value right =
            name.equals("SHL") ? value.map(count -> count & (Byte.SIZE * bytes - 1)) : value;
        Value found = update(processor, old -> old.with(right, function));
        processor.set(IS_ZERO, equal(found.with(right, function).signed(bytes), Value.of(0)));
        if (name.equals("XADD")) {
          write(processor, source, found);
        }
      }
    }
  }

  private static Value equal(Value one, Value other) {
    return one.with(other, (left, right) -> left == right ? 1 : 0);
  }

  /** Replaces the target's value, and returns the old one. */
  private Value update(Processor processor, UnaryOperator<Value> function) {
    if (locked && target.isMemory) {
      Port.Request request = processor.at(target.value.apply(processor), bytes, Mode.VOLATILE);
      return processor.port.update(request, old -> function.apply(old.signed(bytes))).signed(bytes);
    }
    Value old = read(processor, target);
    write(processor, target, function.apply(old));
    return old;
  }

  private Value read(Processor processor, Operand operand) {
    Value value = operand.value.apply(processor);
    return (operand.isMemory ? processor.port.load(processor.at(value, bytes, Mode.OPAQUE)) : value)
        .signed(bytes);
  }

  private void write(Processor processor, Operand operand, Value value) {
    if (operand.isMemory) {
      processor.port.store(processor.at(operand.value.apply(processor), bytes, Mode.OPAQUE), value);
    } else {
      processor.set(requireNonNull(operand.register), value.signed(bytes));
    }
  }

  private Operand operand(String text) {
    Matcher address = ADDRESS.matcher(text);
    if (address.matches()) {
      int group = address.group(1) != null ? 1 : 3;
      return new Operand(null, true, address(text, address.group(group), address.group(group + 1)));
    }
    if (!text.matches("\\$.*|-?\\d.*") && register(text) == null) {
      throw unsupported(text);
    }
    return new Operand(register(text), false, term(text, text.replaceFirst("^\\$", "")));
  }

  /** Reads the parts of {@code displacement(base,index,scale)} or {@code [base+displacement]}. */
  private Function<Processor, Value> address(String whole, String displacement, String inner) {
    String[] parts = inner.split("[,+]", -1);
    if (parts.length > 3 || inner.isBlank() || (parts.length == 3 && inner.contains("+"))) {
      throw unsupported(whole);
    }
    Function<Processor, Value> offset = term(whole, displacement);
    Function<Processor, Value> base = term(whole, parts[0]);
    Function<Processor, Value> index = term(whole, parts.length > 1 ? parts[1] : "");
    long scale = parts.length > 2 ? operands.line().with(parts[2]).asNumber() : 1;
    return processor ->
        base.apply(processor)
            .with(offset.apply(processor), Long::sum)
            .with(index.apply(processor), (sum, count) -> sum + count * scale);
  }

  private Function<Processor, Value> term(String whole, String part) {
    String text = part.strip();
    String register = register(text);
    if (register != null) {
      return processor -> processor.get(register);
    }
    if (!text.matches("-?\\w*")) {
      throw unsupported(whole);
    }
    Value constant = Value.of(text.isEmpty() ? 0 : operands.line().with(text).asValue(cells));
    return processor -> constant;
  }

  private BadInputException unsupported(String text) {
    return operands.unsupported(
        text,
        "a constant, a general register of 32 or 64 bits, or an address made of those and locations");
  }
}
