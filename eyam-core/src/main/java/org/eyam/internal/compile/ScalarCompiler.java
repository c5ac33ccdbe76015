package org.eyam.internal.compile;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;

/** Compiles a tape to scalar bytecode. */
final class ScalarCompiler {
    /** The JIT skips a method of over 8,000 bytes, and an instruction takes at most 60. */
    private static final int PER_METHOD = 128;

    static final String DESCRIPTOR = "(D[D[D[D)V";
    static final int TIME = 1;
    static final int STATE = 3;
    static final int VALUES = 4;
    static final int OUT = 5;

    /** Works out a node, or with an index that is not negative writes it to that output. */
    private record Step(Instruction node, int output) {}

    private final Bytecode type = new Bytecode("org/eyam/internal/compile/ScalarCode");
    private final List<Step> steps = new ArrayList<>();
    private final int[] lastUse;
    private final Map<Instruction, Integer> locals = new HashMap<>();

    private ScalarCompiler(List<Instruction> nodes, int[] outputs) {
        lastUse = new int[nodes.size()];
        Map<Integer, List<Step>> writes = new HashMap<>();
        for (int i = 0; i < outputs.length; i++) {
            writes.computeIfAbsent(outputs[i], id -> new ArrayList<>()).add(new Step(nodes.get(outputs[i]), i));
        }
        for (Instruction node : nodes) {
            if (!node.constant && node.kind != Opcode.LOAD && node.kind != Opcode.TIME) {
                for (Instruction arg : node.args) {
                    lastUse[arg.id] = steps.size();
                }
                steps.add(new Step(node, -1));
            }
            for (Step write : writes.getOrDefault(node.id, List.of())) {
                lastUse[node.id] = steps.size();
                steps.add(write);
            }
        }
    }

    static ScalarCode compile(List<Instruction> nodes, int[] outputs) {
        return new ScalarCompiler(nodes, outputs).generate();
    }

    private ScalarCode generate() {
        MethodVisitor run = type.method(0, "run", DESCRIPTOR);
        for (int from = PER_METHOD; from < steps.size(); from += PER_METHOD) {
            MethodVisitor part = type.method(ACC_PRIVATE, "part" + from, DESCRIPTOR);
            part(part, from);
            Bytecode.end(part, RETURN);
        }
        part(run, 0);
        for (int from = PER_METHOD; from < steps.size(); from += PER_METHOD) {
            callPart(type, run, "part" + from);
        }
        Bytecode.end(run, RETURN);
        ScalarCode code = (ScalarCode) type.instantiate();
        code.curves = type.curves();
        return code;
    }

    private void part(MethodVisitor code, int from) {
        int to = Math.min(steps.size(), from + PER_METHOD);
        locals.clear();
        for (Step step : steps.subList(from, to)) {
            Instruction node = step.node();
            if (step.output() >= 0) {
                write(code, OUT, step.output(), node);
                continue;
            }
            new ScalarWriter(type, code, VALUES, arg -> push(code, arg)).compute(node);
            keep(code, node);
            if (lastUse[node.id] >= to) {
                write(code, VALUES, node.id, node);
            }
        }
    }

    private void keep(MethodVisitor code, Instruction node) {
        int local = OUT + 1 + 2 * locals.size();
        locals.put(node, local);
        code.visitVarInsn(DSTORE, local);
    }

    private void write(MethodVisitor code, int array, int index, Instruction node) {
        code.visitVarInsn(ALOAD, array);
        Bytecode.push(code, index);
        push(code, node);
        code.visitInsn(DASTORE);
    }

    private void push(MethodVisitor code, Instruction node) {
        Integer local = locals.get(node);
        if (local != null) {
            code.visitVarInsn(DLOAD, local);
        } else if (node.kind == Opcode.TIME) {
            code.visitVarInsn(DLOAD, TIME);
        } else if (node.kind == Opcode.LOAD) {
            Bytecode.pushElement(code, STATE, (int) node.literal);
        } else {
            Bytecode.pushConstant(code, node, VALUES);
        }
    }

    /** Calls a method that has the same arguments. */
    static void callPart(Bytecode type, MethodVisitor code, String method) {
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(DLOAD, TIME);
        for (int array = STATE; array <= OUT; array++) {
            code.visitVarInsn(ALOAD, array);
        }
        code.visitMethodInsn(INVOKESPECIAL, type.name, method, DESCRIPTOR, false);
    }
}
