package dev.heddle.check.internal.unsafe;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Reads and writes any field or element by offset. The methods are those of the JDK's internal
 * {@code Unsafe}, which source built for release 17 cannot name, so the subclass is generated.
 */
public abstract class RawMemory {
  public static final RawMemory RAW = generate();

  private static final String UNSAFE = "jdk/internal/misc/Unsafe";

  RawMemory() {}

  public abstract byte getByte(Object base, long offset);

  public abstract void putByte(Object base, long offset, byte value);

  public abstract short getShort(Object base, long offset);

  public abstract void putShort(Object base, long offset, short value);

  public abstract int getInt(Object base, long offset);

  public abstract void putInt(Object base, long offset, int value);

  public abstract long getLong(Object base, long offset);

  public abstract void putLong(Object base, long offset, long value);

  public abstract @Nullable Object getReference(Object base, long offset);

  public abstract void putReference(Object base, long offset, @Nullable Object value);

  public abstract long objectFieldOffset(Field field);

  public abstract long staticFieldOffset(Field field);

  public abstract long arrayBaseOffset(Class<?> arrayClass);

  public abstract long arrayIndexScale(Class<?> arrayClass);

  public abstract Object allocateInstance(Class<?> type) throws InstantiationException;

  /** Returns the offset of a field in its object or, if it is static, in its {@code Class}. */
  public final long offsetOf(Field field) {
    return Modifier.isStatic(field.getModifiers())
        ? staticFieldOffset(field)
        : objectFieldOffset(field);
  }

  private static RawMemory generate() {
    JdkInternals.export("jdk.internal.misc", RawMemory.class.getModule());
    String parent = Type.getInternalName(RawMemory.class);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, parent + "$Forwarder", null, parent, null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    try {
      Class<?> unsafe = Class.forName(UNSAFE.replace('/', '.'));
      for (Method method : RawMemory.class.getDeclaredMethods()) {
        if (Modifier.isAbstract(method.getModifiers())) {
          forward(writer, method, unsafe.getMethod(method.getName(), method.getParameterTypes()));
        }
      }
      Class<?> forwarder = MethodHandles.lookup().defineClass(writer.toByteArray());
      return forwarder.asSubclass(RawMemory.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this JVM's Unsafe is not the one expected", e);
    }
  }

  private static void forward(ClassWriter writer, Method from, Method to) {
    String name = from.getName();
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_PUBLIC, name, Type.getMethodDescriptor(from), null, null);
    code.visitMethodInsn(Opcodes.INVOKESTATIC, UNSAFE, "getUnsafe", "()L" + UNSAFE + ";", false);
    int slot = 1;
    for (Type parameter : Type.getArgumentTypes(from)) {
      code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), slot);
      slot += parameter.getSize();
    }
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, UNSAFE, name, Type.getMethodDescriptor(to), false);
    if (from.getReturnType() == long.class && to.getReturnType() == int.class) {
      code.visitInsn(Opcodes.I2L);
    }
    code.visitInsn(Type.getReturnType(from).getOpcode(Opcodes.IRETURN));
    code.visitMaxs(0, 0);
  }
}
