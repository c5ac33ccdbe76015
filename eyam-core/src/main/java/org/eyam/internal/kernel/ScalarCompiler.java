package org.eyam.internal.kernel;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Compiles a tape to scalar bytecode. */
final class ScalarCompiler {
    /** The JIT skips a method of over 8,000 bytes, and an instruction takes at most 60. */
    private static final int PER_METHOD = 128;

    private static final String DESCRIPTOR = "(D[D[D[D)V";
    private static final int TIME = 1;
    private static final int STATE = 3;
    private static final int VALUES = 4;
    private static final int OUT = 5;

    /** Works out a node, or with an index that is not negative writes it to that output. */
    private record Step(Node node, int output) {}

    private final Bytecode type = new Bytecode("org/eyam/internal/kernel/ScalarCode");
    private final List<Step> steps = new ArrayList<>();
    private final int[] lastUse;
    private final Map<Node, Integer> locals = new HashMap<>();

    private ScalarCompiler(List<Node> nodes, int[] outputs) {
        lastUse = new int[nodes.size()];
        Map<Integer, List<Step>> writes = new HashMap<>();
        for (int i = 0; i < outputs.length; i++) {
            writes.computeIfAbsent(outputs[i], id -> new ArrayList<>()).add(new Step(nodes.get(outputs[i]), i));
        }
        for (Node node : nodes) {
            if (!node.constant && node.kind != Kind.LOAD && node.kind != Kind.TIME) {
                for (Node arg : node.args) {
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

    static ScalarCode compile(List<Node> nodes, int[] outputs) {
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
            run.visitVarInsn(ALOAD, 0);
            run.visitVarInsn(DLOAD, TIME);
            for (int array = STATE; array <= OUT; array++) {
                run.visitVarInsn(ALOAD, array);
            }
            run.visitMethodInsn(INVOKESPECIAL, type.name, "part" + from, DESCRIPTOR, false);
        }
        Bytecode.end(run, RETURN);
        ScalarCode code = (ScalarCode) type.instantiate();
        code.series = type.series();
        return code;
    }

    private void part(MethodVisitor code, int from) {
        int to = Math.min(steps.size(), from + PER_METHOD);
        locals.clear();
        for (Step step : steps.subList(from, to)) {
            Node node = step.node();
            if (step.output() >= 0) {
                write(code, OUT, step.output(), node);
                continue;
            }
            compute(code, node);
            keep(code, node);
            if (lastUse[node.id] >= to) {
                write(code, VALUES, node.id, node);
            }
        }
    }

    private void keep(MethodVisitor code, Node node) {
        int local = OUT + 1 + 2 * locals.size();
        locals.put(node, local);
        code.visitVarInsn(DSTORE, local);
    }

    private void write(MethodVisitor code, int array, int index, Node node) {
        code.visitVarInsn(ALOAD, array);
        Bytecode.push(code, index);
        push(code, node);
        code.visitInsn(DASTORE);
    }

    private void push(MethodVisitor code, Node node) {
        Integer local = locals.get(node);
        if (local != null) {
            code.visitVarInsn(DLOAD, local);
        } else if (node.kind == Kind.TIME) {
            code.visitVarInsn(DLOAD, TIME);
        } else if (node.kind == Kind.LOAD) {
            Bytecode.pushElement(code, STATE, (int) node.literal);
        } else {
            Bytecode.pushConstant(code, node, VALUES);
        }
    }

    private void compute(MethodVisitor code, Node node) {
        switch (node.kind) {
            case ADD -> operate(code, node, DADD);
            case SUB -> operate(code, node, DSUB);
            case MUL -> operate(code, node, DMUL);
            case DIV -> operate(code, node, DDIV);
            case NEG -> operate(code, node, DNEG);
            case IF_LT -> choose(code, node, IFGE);
            case IF_LE -> choose(code, node, IFGT);
            case IF_EQ -> choose(code, node, IFNE);
            default -> type.call(code, node, arg -> push(code, arg));
        }
    }

    private void operate(MethodVisitor code, Node node, int opcode) {
        for (Node arg : node.args) {
            push(code, arg);
        }
        code.visitInsn(opcode);
    }

    private void choose(MethodVisitor code, Node node, int jumpIfFalse) {
        Label otherwise = new Label();
        Label end = new Label();
        push(code, node.args[0]);
        push(code, node.args[1]);
        code.visitInsn(DCMPG);
        code.visitJumpInsn(jumpIfFalse, otherwise);
        push(code, node.args[2]);
        code.visitJumpInsn(GOTO, end);
        code.visitLabel(otherwise);
        push(code, node.args[3]);
        code.visitLabel(end);
    }
}
