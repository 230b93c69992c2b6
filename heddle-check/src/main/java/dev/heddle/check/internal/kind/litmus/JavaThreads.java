package dev.heddle.check.internal.kind.litmus;

import dev.heddle.check.internal.axioms.Barrier;
import dev.heddle.check.internal.axioms.LitmusModel;
import dev.heddle.check.internal.model.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the threads of herd's Java dialect, such as {@code Thread0 { int r = X.getAcquire(); }}. A
 * handle is a register that the initial state points at a location.
 */
final class JavaThreads {
  private static final Pattern TOKEN = Pattern.compile("\\w+|[=!<>]=|&&|\\|\\||\\S");
  private static final Pattern METHOD =
      Pattern.compile(
          "(get|set|compareAndSet|compareAndExchange|getAndSet|getAndAdd|getAndBitwise(?:Or|And|Xor))(Opaque|Acquire|Release|Volatile|)");

  /** The operators, from the loosest. As in herd, the logical ones are bitwise. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||", "|"),
          List.of("^"),
          List.of("&&", "&"),
          List.of("==", "!=", "<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/"));

  /** A register that no test can name. */
  private static final String DISCARDED = "";

  private final Tokens tokens;
  private final List<Instruction> code = new ArrayList<>();
  private int labels;

  private JavaThreads(Tokens tokens) {
    this.tokens = tokens;
  }

  static List<List<Instruction>> parse(List<Line> lines, Line before, int mostThreads) {
    Tokens tokens =
        new Tokens(
            TOKEN,
            lines.stream().map(line -> line.with(line.text().replaceFirst("//.*", ""))).toList(),
            before);
    List<List<Instruction>> threads = new ArrayList<>();
    do {
      tokens.expect("Thread" + threads.size());
      if (threads.size() == mostThreads) {
        throw tokens.last().error("a test may have at most " + mostThreads + " threads");
      }
      JavaThreads reader = new JavaThreads(tokens);
      tokens.expect("{");
      reader.block(0);
      threads.add(reader.code);
    } while (!tokens.peek().isEmpty());
    return threads;
  }

  private void block(int depth) {
    while (!tokens.skip("}")) {
      statement(tokens.deeper(depth));
    }
  }

  private void statement(int depth) {
    if (tokens.skip("{")) {
      block(depth);
    } else if (tokens.skip("if")) {
      conditional(tokens.last(), tokens.deeper(depth));
    } else {
      boolean declares = tokens.skip("int");
      if (tokens.skip("VarHandle")) {
        tokens.expect(".");
      }
      Line name = name();
      if (tokens.skip("=")) {
        Function<Processor, Value> value = expression(0, depth);
        code.add(
            Instruction.of(name, processor -> processor.set(name.text(), value.apply(processor))));
      } else if (!declares && tokens.skip(".")) {
        Function<Processor, Value> access = call(name, true, depth);
        code.add(
            Instruction.of(name, processor -> processor.set(DISCARDED, access.apply(processor))));
      } else if (!declares) {
        code.add(Instruction.fence(name, fence(name)));
      }
      tokens.expect(";");
    }
  }

  private void conditional(Line keyword, int depth) {
    String otherwise = "else " + labels;
    String end = "end " + labels++;
    tokens.expect("(");
    Function<Processor, Value> condition = expression(0, depth);
    tokens.expect(")");
    code.add(
        Instruction.jump(
            keyword, otherwise, condition.andThen(value -> value.map(bits -> bits == 0 ? 1 : 0))));
    statement(depth);
    code.add(Instruction.jump(keyword, end));
    code.add(Instruction.label(keyword, otherwise));
    if (tokens.skip("else")) {
      statement(depth);
    }
    code.add(Instruction.label(keyword, end));
  }

  // As in a check, a fence for only loads or only stores counts as an acquire or a release.
  private Barrier fence(Line name) {
    Barrier barrier =
        switch (name.text()) {
          case "fullFence" -> Barrier.FULL;
          case "acquireFence", "loadLoadFence" -> Barrier.LOADS;
          case "releaseFence", "storeStoreFence" -> Barrier.LIGHT;
          default ->
              throw name.error(
                  "expected an assignment, an access, a fence or an if, found " + name.quoted());
        };
    tokens.expect("(");
    tokens.expect(")");
    return barrier;
  }

  private Function<Processor, Value> expression(int level, int depth) {
    if (level == LEVELS.size()) {
      return operand(tokens.deeper(depth));
    }
    Function<Processor, Value> whole = expression(level + 1, depth);
    for (int nesting = depth;
        LEVELS.get(level).contains(tokens.peek());
        nesting = tokens.deeper(nesting)) {
      LongBinaryOperator operator = operator(tokens.next().text());
      Function<Processor, Value> left = whole;
      Function<Processor, Value> right = expression(level + 1, nesting);
      whole =
          processor ->
              left.apply(processor).with(right.apply(processor), operator).signed(Integer.BYTES);
    }
    return whole;
  }

  private Function<Processor, Value> operand(int depth) {
    if (tokens.skip("(")) {
      Function<Processor, Value> inner = expression(0, depth);
      tokens.expect(")");
      return inner;
    } else if (tokens.skip("-")) {
      return operand(tokens.deeper(depth))
          .andThen(value -> value.map(bits -> -bits).signed(Integer.BYTES));
    } else if (tokens.peek().matches("\\d.*")) {
      Value constant = Value.of(tokens.next().asNumber()).signed(Integer.BYTES);
      return processor -> constant;
    }
    Line name = name();
    return tokens.skip(".") ? call(name, false, depth) : processor -> processor.get(name.text());
  }

  private Function<Processor, Value> call(Line handle, boolean isStatement, int depth) {
    Line method = tokens.next();
    Matcher parts = METHOD.matcher(method.text());
    String action = parts.matches() ? parts.group(1) : "";
    String suffixes =
        switch (action) {
          case "get" -> "|Opaque|Acquire|Volatile";
          case "set" -> "|Opaque|Release|Volatile";
          case "compareAndSet" -> "";
          default -> "|Acquire|Release";
        };
    if (action.isEmpty() || !parts.group(2).matches(suffixes)) {
      throw method.error(
          "the method "
              + method.quoted()
              + " is not supported; use one of VarHandle's accesses, other than a weak one");
    } else if (action.equals("set") && !isStatement) {
      throw method.error(method.quoted() + " has no result");
    }
    Mode mode =
        !parts.group(2).isEmpty()
            ? Mode.valueOf(parts.group(2).toUpperCase(Locale.ROOT))
            : action.matches("get|set") ? Mode.PLAIN : Mode.VOLATILE;
    List<Function<Processor, Value>> arguments = new ArrayList<>();
    tokens.expect("(");
    while (arguments.size() < (action.equals("get") ? 0 : action.startsWith("compare") ? 2 : 1)) {
      if (!arguments.isEmpty()) {
        tokens.expect(",");
      }
      arguments.add(expression(0, depth));
    }
    tokens.expect(")");
    return processor -> {
      List<Value> values = arguments.stream().map(argument -> argument.apply(processor)).toList();
      return access(processor, processor.get(handle.text()), action, mode, values)
          .signed(Integer.BYTES);
    };
  }

  private static Value access(
      Processor processor, Value address, String action, Mode mode, List<Value> arguments) {
    Port port = processor.port;
    Port.Request request = processor.at(address, Integer.BYTES, mode);
    Value first = arguments.isEmpty() ? Value.of(0) : arguments.get(0).unsigned(Integer.BYTES);
    return switch (action) {
      case "get" -> port.load(request);
      case "set" -> {
        // HotSpot keeps the store-release instruction for volatile writes.
        boolean isFenced = mode == Mode.RELEASE && processor.model == LitmusModel.ARM;
        if (isFenced) {
          processor.fence(Barrier.LIGHT);
        }
        port.store(isFenced ? processor.at(address, Integer.BYTES, Mode.OPAQUE) : request, first);
        yield first;
      }
      case "compareAndExchange" -> port.compareAndExchange(request, first, arguments.get(1));
      case "compareAndSet" ->
          port.compareAndExchange(request, first, arguments.get(1)).with(first, operator("=="));
      case "getAndSet" -> port.update(request, old -> first);
      default -> port.update(request, old -> old.with(first, operator(action)));
    };
  }

  private static LongBinaryOperator operator(String sign) {
    return switch (sign) {
      case "||", "|", "getAndBitwiseOr" -> (left, right) -> left | right;
      case "^", "getAndBitwiseXor" -> (left, right) -> left ^ right;
      case "&&", "&", "getAndBitwiseAnd" -> (left, right) -> left & right;
      case "+", "getAndAdd" -> Long::sum;
      case "-" -> (left, right) -> left - right;
      case "*" -> (left, right) -> left * right;
      case "/" -> (left, right) -> left / right;
      case "!=" -> (left, right) -> left != right ? 1 : 0;
      default ->
          (left, right) -> sign.contains(left < right ? "<" : left > right ? ">" : "=") ? 1 : 0;
    };
  }

  private Line name() {
    Line name = tokens.next();
    if (!name.text().matches("[A-Za-z_]\\w*")) {
      throw name.error("expected a name, found " + name.quoted());
    }
    return name;
  }
}
