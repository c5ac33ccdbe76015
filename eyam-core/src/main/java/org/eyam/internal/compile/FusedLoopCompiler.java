package org.eyam.internal.compile;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.LASTORE;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LSTORE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Compiles a {@link LaneTape} of one lane to a scalar loop, in which every row is a local variable. */
final class FusedLoopCompiler {
    private static final int NUMBERS = 1;
    private static final int BITS = 2;
    private static final int CONSTANTS = 3;

    private final LaneTape tape;
    private final Instruction result;
    private final Bytecode type = new Bytecode("org/eyam/internal/compile/LaneCode");
    private final MethodVisitor code = type.method(0, "run", "([D[J[D)J");
    private final ScalarWriter writer = new ScalarWriter(type, code, CONSTANTS, this::push);
    private final Map<Instruction, Integer> locals = new HashMap<>();

    FusedLoopCompiler(LaneTape tape, Instruction result) {
        this.tape = tape;
        this.result = result;
    }

    LaneCode generate() {
        List<Instruction> stores = new ArrayList<>();
        List<Instruction> flags = new ArrayList<>();
        for (Instruction node : tape.nodes) {
            if (node.kind.isEffect()) {
                (node.kind == Opcode.FLAG ? flags : stores).add(node);
            }
        }
        stores.forEach(this::rowOf);
        for (Instruction node : tape.nodes) {
            if (node.kind == Opcode.LOAD || node.kind == Opcode.LOAD_BITS) {
                address(node);
                code.visitInsn(node.kind.givesBits() ? LALOAD : DALOAD);
                keep(node);
            }
        }
        Label top = new Label();
        Label done = new Label();
        code.visitLabel(top);
        // The result is needed only once the loop ends, and the JIT moves its last operations there.
        compute(result);
        for (Instruction flag : flags) {
            compute(flag.args[0]);
            push(flag.args[0]);
            code.visitInsn(LCONST_0);
            code.visitInsn(LCMP);
            code.visitJumpInsn(IFLT, done);
        }
        stores.forEach(store -> compute(store.args[0]));
        // All the new values are on the stack before any row takes one.
        stores.forEach(store -> push(store.args[0]));
        for (int i = stores.size() - 1; i >= 0; i--) {
            keep(rowOf(stores.get(i)));
        }
        code.visitJumpInsn(GOTO, top);
        code.visitLabel(done);
        for (Instruction store : stores) {
            address(rowOf(store));
            push(rowOf(store));
            code.visitInsn(store.kind == Opcode.STORE ? DASTORE : LASTORE);
        }
        push(result);
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Double", "doubleToRawLongBits", "(D)J", false);
        Bytecode.end(code, LRETURN);
        LaneCode loop = (LaneCode) type.instantiate();
        loop.curves = type.curves();
        return loop;
    }

    private Instruction rowOf(Instruction store) {
        return store.kind == Opcode.STORE ? tape.load((int) store.literal) : tape.loadBits((int) store.literal);
    }

    private void address(Instruction row) {
        code.visitVarInsn(ALOAD, row.kind.givesBits() ? BITS : NUMBERS);
        Bytecode.push(code, (int) row.literal);
    }

    private void compute(Instruction node) {
        if (!locals.containsKey(node) && !node.constant && node.kind != Opcode.BITS) {
            for (Instruction arg : node.args) {
                compute(arg);
            }
            if (node.kind == Opcode.LOAD_BITS_AT) {
                code.visitVarInsn(ALOAD, BITS);
                push(node.args[0]);
                code.visitInsn(L2I);
                code.visitInsn(LALOAD);
            } else {
                writer.compute(node);
            }
            keep(node);
        }
    }

    private void keep(Instruction node) {
        code.visitVarInsn(
                node.kind.givesBits() ? LSTORE : DSTORE,
                locals.computeIfAbsent(node, key -> CONSTANTS + 1 + 2 * locals.size()));
    }

    private void push(Instruction node) {
        if (node.kind == Opcode.BITS) {
            code.visitLdcInsn(node.literal);
        } else if (node.constant) {
            Bytecode.pushConstant(code, node, CONSTANTS);
        } else {
            code.visitVarInsn(node.kind.givesBits() ? LLOAD : DLOAD, Objects.requireNonNull(locals.get(node)));
        }
    }
}
