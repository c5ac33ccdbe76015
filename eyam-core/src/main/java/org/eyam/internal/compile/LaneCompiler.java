package org.eyam.internal.compile;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LRETURN;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Compiles a {@link LaneTape} to calls of {@code jdk.incubator.vector}. Only generated code names that module, so Eyam
 * builds and runs without it.
 */
final class LaneCompiler {
    private static final String MODULE = "jdk/incubator/vector/";
    private static final String DOUBLES = MODULE + "DoubleVector";
    private static final String LONGS = MODULE + "LongVector";
    private static final String OPERATORS = MODULE + "VectorOperators";
    private static final String SPECIES = "L" + MODULE + "VectorSpecies;";
    private static final String VECTOR = "L" + MODULE + "Vector;";
    private static final String MASK = "L" + MODULE + "VectorMask;";
    private static final String DESCRIPTOR = "([D[J[D)J";

    private static final int NUMBERS = 1;
    private static final int BITS = 2;
    private static final int CONSTANTS = 3;
    private static final int LANE = 4;
    private static final int FLAGS = 5;

    private final LaneTape tape;
    private final LanePasses plan;
    private final Bytecode type = new Bytecode("org/eyam/internal/compile/LaneCode");
    private final Map<Instruction, Integer> locals = new HashMap<>();

    LaneCompiler(LaneTape tape, int rows, int bitRows) {
        this.tape = tape;
        this.plan = new LanePasses(tape, rows, bitRows);
    }

    LaneProgram generate() {
        MethodVisitor run = type.method(0, "run", DESCRIPTOR);
        run.visitInsn(LCONST_0);
        for (int i = 0; i < plan.passes.size(); i++) {
            for (int local = 0; local <= CONSTANTS; local++) {
                run.visitVarInsn(ALOAD, local);
            }
            run.visitMethodInsn(INVOKESPECIAL, type.name, "pass" + i, DESCRIPTOR, false);
            run.visitInsn(LOR);
        }
        Bytecode.end(run, LRETURN);
        for (int i = 0; i < plan.passes.size(); i++) {
            MethodVisitor code = type.method(ACC_PRIVATE, "pass" + i, DESCRIPTOR);
            pass(code, plan.passes.get(i));
            Bytecode.end(code, LRETURN);
        }
        LaneCode code = (LaneCode) type.instantiate();
        code.curves = type.curves();
        return new LaneProgram(code, tape.nodes, LaneTape.LANES, plan.rows, plan.bitRows);
    }

    private void pass(MethodVisitor code, List<Instruction> nodes) {
        boolean scalar = !nodes.isEmpty() && LanePasses.isScalar(nodes.get(0));
        boolean flags = nodes.stream().anyMatch(node -> node.kind == Opcode.FLAG);
        locals.clear();
        if (flags) {
            species(code, LONGS);
            code.visitMethodInsn(INVOKESTATIC, LONGS, "zero", "(" + SPECIES + ")L" + LONGS + ";", false);
            code.visitVarInsn(ASTORE, FLAGS);
        }
        for (Instruction node : nodes) {
            for (Instruction arg : node.args) {
                if (!scalar && (arg.constant || arg.kind == Opcode.BITS) && !locals.containsKey(arg)) {
                    broadcast(code, arg);
                }
            }
        }
        Label top = new Label();
        Label done = new Label();
        code.visitInsn(ICONST_0);
        code.visitVarInsn(ISTORE, LANE);
        code.visitLabel(top);
        code.visitVarInsn(ILOAD, LANE);
        Bytecode.push(code, LaneTape.LANES);
        code.visitJumpInsn(IF_ICMPGE, done);
        for (Instruction node : nodes) {
            if (scalar) {
                scalarCall(code, node);
            } else {
                instruction(code, node);
            }
        }
        code.visitIincInsn(LANE, scalar ? 1 : VectorSupport.length());
        code.visitJumpInsn(GOTO, top);
        code.visitLabel(done);
        if (flags) {
            code.visitVarInsn(ALOAD, FLAGS);
            String or = operator(code, "OR", "Associative");
            code.visitMethodInsn(INVOKEVIRTUAL, LONGS, "reduceLanes", "(" + or + ")J", false);
        } else {
            code.visitInsn(LCONST_0);
        }
    }

    private void scalarCall(MethodVisitor code, Instruction node) {
        address(code, DOUBLES, plan.rowOf[node.id]);
        type.call(code, node, CONSTANTS, arg -> {
            if (arg.constant) {
                Bytecode.pushConstant(code, arg, CONSTANTS);
            } else {
                address(code, DOUBLES, plan.rowOf[arg.id]);
                code.visitInsn(DALOAD);
            }
        });
        code.visitInsn(DASTORE);
    }

    private void instruction(MethodVisitor code, Instruction node) {
        switch (node.kind) {
            case STORE, STORE_BITS -> store(code, node.args[0], (int) node.literal);
            case FLAG -> {
                code.visitVarInsn(ALOAD, FLAGS);
                push(code, node.args[0]);
                binary(code, LONGS, "or");
                code.visitVarInsn(ASTORE, FLAGS);
            }
            default -> {
                compute(code, node);
                keep(code, node);
                if (plan.rowOf[node.id] >= 0) {
                    store(code, node, plan.rowOf[node.id]);
                }
            }
        }
    }

    private void compute(MethodVisitor code, Instruction node) {
        String vector = vectorOf(node);
        switch (node.kind) {
            case LOAD, LOAD_BITS -> load(code, vector, (int) node.literal);
            case ADD, SUB, MUL, DIV, ADD_BITS, SUB_BITS, AND, OR -> {
                push(code, node.args[0]);
                push(code, node.args[1]);
                binary(code, vector, methodName(node));
            }
            case NEG, ABS, SQRT -> unary(code, node, methodName(node));
            case TO_BITS -> unary(code, node, "reinterpretAsLongs");
            case FROM_BITS -> unary(code, node, "reinterpretAsDoubles");
            case XOR -> {
                push(code, node.args[0]);
                operator(code, "XOR", "Associative");
                push(code, node.args[1]);
                lanewise(code, VECTOR);
            }
            case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_SIGNED -> {
                push(code, node.args[0]);
                operator(
                        code,
                        node.kind == Opcode.SHIFT_LEFT ? "LSHL" : node.kind == Opcode.SHIFT_RIGHT ? "LSHR" : "ASHR",
                        "Binary");
                code.visitLdcInsn(node.literal);
                lanewise(code, "J");
            }
            case IF_LT, IF_LE, IF_EQ -> blend(code, node);
            default -> throw new IllegalArgumentException(node.kind + " has no vector form");
        }
    }

    private void blend(MethodVisitor code, Instruction node) {
        push(code, node.args[3]);
        push(code, node.args[2]);
        push(code, node.args[0]);
        String comparison = operator(code, node.kind.name().substring("IF_".length()), "Comparison");
        push(code, node.args[1]);
        code.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "compare", "(" + comparison + VECTOR + ")" + MASK, false);
        code.visitMethodInsn(INVOKEVIRTUAL, DOUBLES, "blend", "(" + VECTOR + MASK + ")L" + DOUBLES + ";", false);
    }

    private void unary(MethodVisitor code, Instruction node, String method) {
        push(code, node.args[0]);
        code.visitMethodInsn(INVOKEVIRTUAL, vectorOf(node.args[0]), method, "()L" + vectorOf(node) + ";", false);
    }

    private static void binary(MethodVisitor code, String vector, String method) {
        code.visitMethodInsn(INVOKEVIRTUAL, vector, method, "(" + VECTOR + ")L" + vector + ";", false);
    }

    private static void lanewise(MethodVisitor code, String operand) {
        String descriptor = "(L" + OPERATORS + "$Binary;" + operand + ")L" + LONGS + ";";
        code.visitMethodInsn(INVOKEVIRTUAL, LONGS, "lanewise", descriptor, false);
    }

    private static String operator(MethodVisitor code, String name, String kind) {
        String descriptor = "L" + OPERATORS + "$" + kind + ";";
        code.visitFieldInsn(GETSTATIC, OPERATORS, name, descriptor);
        return descriptor;
    }

    private void broadcast(MethodVisitor code, Instruction node) {
        String vector = vectorOf(node);
        species(code, vector);
        if (node.kind == Opcode.BITS) {
            code.visitLdcInsn(node.literal);
        } else {
            Bytecode.pushConstant(code, node, CONSTANTS);
        }
        code.visitMethodInsn(
                INVOKESTATIC, vector, "broadcast", "(" + SPECIES + element(vector) + ")L" + vector + ";", false);
        keep(code, node);
    }

    private void push(MethodVisitor code, Instruction node) {
        if (!locals.containsKey(node)) {
            load(code, vectorOf(node), plan.rowOf[node.id]);
            keep(code, node);
        }
        code.visitVarInsn(ALOAD, Objects.requireNonNull(locals.get(node)));
    }

    private void keep(MethodVisitor code, Instruction node) {
        int local = FLAGS + 1 + locals.size();
        locals.put(node, local);
        code.visitVarInsn(ASTORE, local);
    }

    private static void load(MethodVisitor code, String vector, int row) {
        species(code, vector);
        address(code, vector, row);
        String descriptor = "(" + SPECIES + "[" + element(vector) + "I)L" + vector + ";";
        code.visitMethodInsn(INVOKESTATIC, vector, "fromArray", descriptor, false);
    }

    private void store(MethodVisitor code, Instruction node, int row) {
        String vector = vectorOf(node);
        push(code, node);
        address(code, vector, row);
        code.visitMethodInsn(INVOKEVIRTUAL, vector, "intoArray", "([" + element(vector) + "I)V", false);
    }

    private static void address(MethodVisitor code, String vector, int row) {
        code.visitVarInsn(ALOAD, vector.equals(LONGS) ? BITS : NUMBERS);
        code.visitVarInsn(ILOAD, LANE);
        Bytecode.push(code, row * LaneTape.LANES);
        code.visitInsn(IADD);
    }

    private static void species(MethodVisitor code, String vector) {
        code.visitFieldInsn(GETSTATIC, vector, "SPECIES_" + VectorSupport.length() * Double.SIZE, SPECIES);
    }

    private static String vectorOf(Instruction node) {
        return node.kind.givesBits() ? LONGS : DOUBLES;
    }

    private static String element(String vector) {
        return vector.equals(LONGS) ? "J" : "D";
    }

    private static String methodName(Instruction node) {
        return node.kind.name().replace("_BITS", "").toLowerCase(Locale.ROOT);
    }
}
