package org.eyam.internal.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.eyam.internal.model.Series;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** What the scalar and the vector compiler share: a class under construction, and scalar function calls. */
final class Bytecode {
    private static final String SERIES = "org/eyam/internal/model/Series";

    final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    final String name;
    private final String parent;
    private final List<Series> series = new ArrayList<>();

    Bytecode(String parent) {
        this.parent = parent;
        this.name = parent + "Generated";
        writer.visit(V17, ACC_FINAL | ACC_SUPER, name, null, parent, null);
        MethodVisitor init = method(0, "<init>", "()V");
        init.visitVarInsn(ALOAD, 0);
        init.visitMethodInsn(INVOKESPECIAL, parent, "<init>", "()V", false);
        end(init, RETURN);
    }

    MethodVisitor method(int access, String method, String descriptor) {
        MethodVisitor code = writer.visitMethod(access, method, descriptor, null, null);
        code.visitCode();
        return code;
    }

    static void end(MethodVisitor code, int returning) {
        code.visitInsn(returning);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    static void push(MethodVisitor code, int value) {
        if (value == (short) value) {
            code.visitIntInsn(SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }

    /** Pushes a constant node: a number itself, or else its place in the array of values. */
    static void pushConstant(MethodVisitor code, Node node, int valuesLocal) {
        if (node.kind == Kind.NUMBER) {
            code.visitLdcInsn(Double.longBitsToDouble(node.literal));
        } else {
            pushElement(code, valuesLocal, node.id);
        }
    }

    static void pushElement(MethodVisitor code, int arrayLocal, int index) {
        code.visitVarInsn(ALOAD, arrayLocal);
        push(code, index);
        code.visitInsn(DALOAD);
    }

    /** Calls a function or reads a series, with arguments that {@code push} puts on the stack. */
    void call(MethodVisitor code, Node node, Consumer<Node> push) {
        if (node.kind == Kind.SERIES) {
            code.visitVarInsn(ALOAD, 0);
            code.visitFieldInsn(GETFIELD, parent, "series", "[L" + SERIES + ";");
            push(code, series.size());
            code.visitInsn(AALOAD);
            series.add(node.series());
            push.accept(node.args[0]);
            code.visitMethodInsn(INVOKEVIRTUAL, SERIES, "at", "(D)D", false);
            return;
        }
        for (Node arg : node.args) {
            push.accept(arg);
        }
        String function = (node.kind == Kind.CALL ? node.op().name() : node.kind.name()).toLowerCase(Locale.ROOT);
        String descriptor = "(" + "D".repeat(node.args.length) + ")D";
        code.visitMethodInsn(INVOKESTATIC, "org/eyam/internal/model/Functions", function, descriptor, false);
    }

    Series[] series() {
        return series.toArray(new Series[0]);
    }

    /** An instance of the finished class, which is hidden so that it is unloaded with its model. */
    Object instantiate() {
        writer.visitEnd();
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("generated code did not load", e);
        }
    }
}
