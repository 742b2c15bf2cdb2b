package dev.sojourn.expression;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Turns a checked tree into a hidden class. The bytecode holds numbers, reads of the frame, jumps forward, and calls to
 * {@link Functions}: no text of the user's gets into it, and it cannot loop.
 */
final class Compiler {
    private static final String CLASS = "dev/sojourn/expression/Compiled";
    private static final String BASE = "dev/sojourn/expression/Compiler$Code";
    private static final String FUNCTIONS = "dev/sojourn/expression/Functions";
    private static final String PART = "([D)D";

    /** HotSpot never optimises a method of more than 8,000 bytes, so a large tree is spread over several. */
    private static final int NODES_PER_METHOD = 300;

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final List<Expression> parts = new ArrayList<>();
    private final List<double[]> lists = new ArrayList<>();
    private int emitted;

    /** What compiled classes extend. */
    abstract static class Code {
        double[][] lists = {};

        abstract double run(double[] frame);
    }

    private Compiler() {}

    static Code compile(Expression expression) {
        Compiler compiler = new Compiler();
        try {
            Code code = (Code) MethodHandles.lookup()
                    .defineHiddenClass(compiler.write(expression), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
            code.lists = compiler.lists.toArray(double[][]::new);
            return code;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("A checked expression always compiles", e);
        }
    }

    private byte[] write(Expression expression) {
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, CLASS, null, BASE, null);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BASE, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        parts.add(expression);
        for (int part = 0; part < parts.size(); part++) {
            MethodVisitor method = writer.visitMethod(0, part == 0 ? "run" : "part" + part, PART, null, null);
            emitted = 0;
            emit(parts.get(part), method);
            method.visitInsn(Opcodes.DRETURN);
            method.visitMaxs(0, 0);
        }
        return writer.toByteArray();
    }

    private void emit(Expression expression, MethodVisitor method) {
        if (expression instanceof Expression.Literal literal) {
            method.visitLdcInsn(literal.value());
        } else if (expression instanceof Expression.Slot slot) {
            method.visitVarInsn(Opcodes.ALOAD, 1);
            method.visitLdcInsn(slot.index());
            method.visitInsn(Opcodes.DALOAD);
        } else if (++emitted > NODES_PER_METHOD) {
            method.visitVarInsn(Opcodes.ALOAD, 0);
            method.visitVarInsn(Opcodes.ALOAD, 1);
            method.visitMethodInsn(Opcodes.INVOKEVIRTUAL, CLASS, "part" + parts.size(), PART, false);
            parts.add(expression);
        } else if (expression instanceof Expression.Call call) {
            call.operands().forEach(operand -> emit(operand, method));
            method.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    FUNCTIONS,
                    call.operator().method(),
                    "(" + "D".repeat(call.operator().arity) + ")D",
                    false);
        } else if (expression instanceof Expression.Slice slice) {
            emitEntry(slice, method);
        } else {
            emitChoice(expression.operands(), method);
        }
    }

    private void emitEntry(Expression.Slice slice, MethodVisitor method) {
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitFieldInsn(Opcodes.GETFIELD, BASE, "lists", "[[D");
        method.visitLdcInsn(lists.size());
        lists.add(slice.values());
        method.visitInsn(Opcodes.AALOAD);
        emit(slice.offset(), method);
        method.visitInsn(Opcodes.D2I);
        method.visitInsn(Opcodes.DALOAD);
    }

    private void emitChoice(List<Expression> operands, MethodVisitor method) {
        Label otherwise = new Label();
        Label end = new Label();
        emit(operands.get(0), method);
        method.visitInsn(Opcodes.DCONST_0);
        method.visitInsn(Opcodes.DCMPL);
        method.visitJumpInsn(Opcodes.IFEQ, otherwise);
        emit(operands.get(1), method);
        method.visitJumpInsn(Opcodes.GOTO, end);
        method.visitLabel(otherwise);
        emit(operands.get(2), method);
        method.visitLabel(end);
    }
}
