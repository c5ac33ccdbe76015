package org.eyam.internal.compile;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eyam.internal.expression.Operator;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/** What the scalar and the vector compiler share: a class under construction, and scalar function calls. */
final class Bytecode {
    private static final String SERIES = "org/eyam/internal/expression/Series";
    private static final String INTERPOLATION = "org/eyam/internal/expression/Interpolation";
    private static final String OPERATOR = "org/eyam/internal/expression/Operator";

    final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    final String name;
    private final String parent;
    private final List<Object> curves = new ArrayList<>();
    private final Set<Operator> functions = EnumSet.noneOf(Operator.class);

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
    static void pushConstant(MethodVisitor code, Instruction node, int valuesLocal) {
        if (node.kind == Opcode.NUMBER) {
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

    /**
     * Calls a function, or reads a series or an interpolation, with arguments that {@code push} puts on the stack.
     *
     * @param valuesLocal holds the array of constant values
     */
    void call(MethodVisitor code, Instruction node, int valuesLocal, Consumer<Instruction> push) {
        if (node.kind == Opcode.SERIES || node.kind == Opcode.INTERPOLATE) {
            boolean series = node.kind == Opcode.SERIES;
            code.visitVarInsn(ALOAD, 0);
            code.visitFieldInsn(GETFIELD, parent, "curves", "[Ljava/lang/Object;");
            push(code, curves.size());
            code.visitInsn(AALOAD);
            code.visitTypeInsn(CHECKCAST, series ? SERIES : INTERPOLATION);
            curves.add(series ? node.series() : node.interpolation());
            push.accept(node.args[0]);
            if (!series) {
                code.visitVarInsn(ALOAD, valuesLocal);
                push(code, node.args[1].id + 1);
            }
            code.visitMethodInsn(
                    INVOKEVIRTUAL, series ? SERIES : INTERPOLATION, "at", series ? "(D)D" : "(D[DI)D", false);
            return;
        }
        Operator function = node.kind == Opcode.CALL ? node.op() : Operator.valueOf(node.kind.name());
        functions.add(function);
        code.visitFieldInsn(GETSTATIC, name, function.name(), "L" + type(function) + ";");
        for (Instruction arg : node.args) {
            push.accept(arg);
        }
        code.visitMethodInsn(
                INVOKEINTERFACE, type(function), "applyAsDouble", "(" + "D".repeat(node.args.length) + ")D", true);
    }

    private static String type(Operator function) {
        return "java/util/function/Double" + (function.arity() == 1 ? "Unary" : "Binary") + "Operator";
    }

    /** Each function's value is a static final field, which the JIT takes as a constant and inlines. */
    private void bindFunctions() {
        MethodVisitor init = method(ACC_STATIC, "<clinit>", "()V");
        for (Operator function : functions) {
            String descriptor = "L" + type(function) + ";";
            writer.visitField(ACC_STATIC | ACC_FINAL, function.name(), descriptor, null, null);
            init.visitFieldInsn(GETSTATIC, OPERATOR, function.name(), "L" + OPERATOR + ";");
            init.visitMethodInsn(
                    INVOKEVIRTUAL, OPERATOR, function.arity() == 1 ? "unary" : "binary", "()" + descriptor, false);
            init.visitFieldInsn(PUTSTATIC, name, function.name(), descriptor);
        }
        end(init, RETURN);
    }

    Object[] curves() {
        return curves.toArray();
    }

    /** An instance of the finished class, which is hidden so that it is unloaded with its model. */
    Object instantiate() {
        bindFunctions();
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
