package dev.heddle.check.internal.kind.litmus;

import dev.heddle.history.BadInputException;
import dev.heddle.history.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An instruction's text, split into its mnemonic and what its commas separate outside brackets. */
record Operands(Line line, String mnemonic, List<String> texts) {
  static Operands of(Line line, String text) {
    String[] parts = text.strip().split("\\s+", 2);
    String rest = parts.length == 1 ? "" : parts[1] + ",";
    List<String> texts = new ArrayList<>();
    for (int index = 0, start = 0, depth = 0; index < rest.length(); index++) {
      char character = rest.charAt(index);
      depth +=
          character == '[' || character == '(' ? 1 : character == ']' || character == ')' ? -1 : 0;
      if (character == ',' && (depth == 0 || index == rest.length() - 1)) {
        texts.add(rest.substring(start, index).strip());
        start = index + 1;
      }
    }
    return new Operands(line, parts[0].toUpperCase(Locale.ROOT), texts);
  }

  String get(int index) {
    return texts.get(index);
  }

  void require(int count) {
    require(count, count);
  }

  void require(int least, int most) {
    if (texts.size() < least || texts.size() > most) {
      throw line.error(
          mnemonic
              + " takes "
              + (least < most ? least + " to " : "")
              + Text.count(most, "operand")
              + ", in "
              + line.quoted());
    }
  }

  /** Returns its last operand, which names a label. */
  String label() {
    String label = get(texts.size() - 1);
    if (!label.matches("[\\w.]+")) {
      throw unsupported(label, "a label");
    }
    return label;
  }

  BadInputException unsupported(String operand, String wanted) {
    return line.error(
        "the operand " + line.with(operand).quoted() + " is not supported; use " + wanted);
  }

  BadInputException unknown(String known) {
    return line.error(
        "the instruction " + line.quoted() + " is not supported; these are: " + known);
  }
}
