package dev.heddle.check.internal.kind.litmus;

/**
 * One instruction of a thread.
 *
 * @param wide whether it works on 64 bits, not 32
 * @param label where a jump goes, or the name of a label
 */
record Instruction(
    int line,
    Opcode opcode,
    boolean locked,
    boolean wide,
    Operand target,
    Operand source,
    String label) {
  enum Opcode {
    MOV(2),
    XCHG(2),
    XADD(2),
    CMPXCHG(2),
    ADD(2),
    SUB(2),
    AND(2),
    OR(2),
    XOR(2),
    INC(1),
    DEC(1),
    CMP(2),
    JMP(1),
    JE(1),
    JNE(1),
    MFENCE(0),
    LFENCE(0),
    SFENCE(0),
    NOP(0);

    final int operands;

    Opcode(int operands) {
      this.operands = operands;
    }

    boolean jumps() {
      return this == JMP || this == JE || this == JNE;
    }
  }
}
