package dev.heddle.check.internal.kind.litmus;

import static java.util.stream.Collectors.joining;

import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one instruction, in Intel's syntax or, with the target last, in AT&T's. */
final class Assembly {
  private static final Pattern PARTS = Pattern.compile("(?i)(lock\\b\\s*;?\\s*)?(\\w+)\\s*(.*)");
  private static final Operand NONE = Operand.of(0);

  private Assembly() {}

  static Instruction label(Line line, String name) {
    return new Instruction(line.number(), Instruction.Opcode.NOP, false, false, NONE, NONE, name);
  }

  static Instruction parse(Line line, boolean targetLast) {
    Matcher parts = PARTS.matcher(line.text());
    String mnemonic = parts.matches() ? parts.group(2).toUpperCase(Locale.ROOT) : "";
    Instruction.Opcode opcode =
        Arrays.stream(Instruction.Opcode.values())
            .filter(
                each ->
                    mnemonic.matches(each + (each.operands == 0 || each.jumps() ? "" : "[LQ]?")))
            .findFirst()
            .orElseThrow(
                () ->
                    line.error(
                        "the instruction "
                            + line.quoted()
                            + " is not supported; these are, on 32 or 64 bits: "
                            + Arrays.stream(Instruction.Opcode.values())
                                .map(Enum::name)
                                .collect(joining(", "))));
    List<String> texts =
        parts.group(3).isEmpty() ? List.of() : List.of(parts.group(3).split(",", -1));
    if (texts.size() != opcode.operands) {
      throw line.error(
          opcode + " takes " + Text.count(opcode.operands, "operand") + ", in " + line.quoted());
    }
    boolean locked = parts.group(1) != null;
    if (opcode.jumps() && !locked) {
      return new Instruction(line.number(), opcode, false, false, NONE, NONE, texts.get(0).strip());
    }
    List<Operand> operands =
        new ArrayList<>(texts.stream().map(text -> operand(line.with(text))).toList());
    if (targetLast) {
      Collections.reverse(operands);
    }
    if (opcode == Instruction.Opcode.XCHG && operands.get(1).isMemory()) {
      Collections.reverse(operands);
    }
    boolean wide =
        mnemonic.equals(opcode + "Q")
            || (mnemonic.equals(opcode.name())
                && texts.stream().anyMatch(text -> text.strip().matches("(?i)%?r([a-z]{2}|\\d+)")));
    Instruction instruction =
        new Instruction(
            line.number(),
            opcode,
            locked || opcode == Instruction.Opcode.XCHG,
            wide,
            operands.isEmpty() ? NONE : operands.get(0),
            operands.size() < 2 ? NONE : operands.get(1),
            "");
    requireEncodable(line, instruction, locked);
    return instruction;
  }

  private static void requireEncodable(Line line, Instruction instruction, boolean hasPrefix) {
    Instruction.Opcode opcode = instruction.opcode();
    boolean writes = opcode.operands > 0 && opcode != Instruction.Opcode.CMP;
    boolean exchanges =
        Set.of(Instruction.Opcode.XCHG, Instruction.Opcode.XADD, Instruction.Opcode.CMPXCHG)
            .contains(opcode);
    if (hasPrefix
        && (!writes || opcode == Instruction.Opcode.MOV || !instruction.target().isMemory())) {
      throw line.error(
          "LOCK needs an instruction that reads and writes memory, found " + line.quoted());
    }
    if ((writes && instruction.target().place() == Operand.Place.CONSTANT)
        || (instruction.target().isMemory() && instruction.source().isMemory())
        || (exchanges && instruction.source().place() != Operand.Place.REGISTER)) {
      throw line.error("x86 has no such operands for " + opcode + ", in " + line.quoted());
    }
  }

  private static Operand operand(Line text) {
    String word = text.text();
    if (word.matches("\\$.*|-?\\d.*")) {
      return Operand.of(text.with(word.replaceFirst("\\$", "")).asNumber());
    }
    String inner =
        word.matches("\\[.*]|\\(.*\\)") ? word.substring(1, word.length() - 1).strip() : null;
    if (inner != null && inner.matches("[A-Za-z_]\\w*") && Operand.register(inner) == null) {
      return Operand.location(inner);
    }
    Operand register = Operand.register(word.replaceFirst("^%", ""));
    if (register == null) {
      throw text.error(
          "the operand "
              + text.quoted()
              + " is not supported; use a constant, a register of 32 or 64 bits, or a named location");
    }
    return register;
  }
}
