package org.eyam.internal.compile;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes the scalar bytecode of single instructions, for the compilers that decide where their operands are kept. */
final class ScalarWriter {
    private final Bytecode type;
    private final MethodVisitor code;
    private final int valuesLocal;
    private final Consumer<Instruction> push;

    /**
     * @param valuesLocal holds the array of constant values
     * @param push puts an operand on the stack
     */
    ScalarWriter(Bytecode type, MethodVisitor code, int valuesLocal, Consumer<Instruction> push) {
        this.type = type;
        this.code = code;
        this.valuesLocal = valuesLocal;
        this.push = push;
    }

    /** Leaves the instruction's value on the stack. */
    void compute(Instruction node) {
        switch (node.kind) {
            case ADD -> operate(node, DADD);
            case SUB -> operate(node, DSUB);
            case MUL -> operate(node, DMUL);
            case DIV -> operate(node, DDIV);
            case NEG -> operate(node, DNEG);
            case IF_LT -> choose(node, IFGE);
            case IF_LE -> choose(node, IFGT);
            case IF_EQ -> choose(node, IFNE);
            case ADD_BITS -> operate(node, LADD);
            case SUB_BITS -> operate(node, LSUB);
            case AND -> operate(node, LAND);
            case OR -> operate(node, LOR);
            case XOR -> operate(node, LXOR);
            case SHIFT_LEFT -> shift(node, LSHL);
            case SHIFT_RIGHT -> shift(node, LUSHR);
            case SHIFT_SIGNED -> shift(node, LSHR);
            case TO_BITS -> convert(node, "doubleToRawLongBits", "(D)J");
            case FROM_BITS -> convert(node, "longBitsToDouble", "(J)D");
            default -> type.call(code, node, valuesLocal, push);
        }
    }

    private void operate(Instruction node, int opcode) {
        for (Instruction arg : node.args) {
            push.accept(arg);
        }
        code.visitInsn(opcode);
    }

    private void shift(Instruction node, int opcode) {
        push.accept(node.args[0]);
        Bytecode.push(code, (int) node.literal);
        code.visitInsn(opcode);
    }

    private void convert(Instruction node, String method, String descriptor) {
        push.accept(node.args[0]);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", method, descriptor, false);
    }

    private void choose(Instruction node, int jumpIfFalse) {
        Label otherwise = new Label();
        Label end = new Label();
        push.accept(node.args[0]);
        push.accept(node.args[1]);
        code.visitInsn(DCMPG);
        code.visitJumpInsn(jumpIfFalse, otherwise);
        push.accept(node.args[2]);
        code.visitJumpInsn(GOTO, end);
        code.visitLabel(otherwise);
        push.accept(node.args[3]);
        code.visitLabel(end);
    }
}
