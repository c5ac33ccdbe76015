package org.eyam.internal.compile;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.eyam.internal.compile.StrataLoops.Tree;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Compiles {@link StrataLoops} to scalar bytecode, whose size does not grow with the number of strata. */
final class StrataCompiler {
    private static final int PER_METHOD = 80;
    private static final String PARENT = "org/eyam/internal/compile/ScalarCode";
    private static final int TIME = ScalarCompiler.TIME;
    private static final int STATE = ScalarCompiler.STATE;
    private static final int VALUES = ScalarCompiler.VALUES;
    private static final int OUT = ScalarCompiler.OUT;
    private static final int TURN = OUT + 1;
    private static final int INDICES = OUT + 2;

    private final StrataLoops strata;
    private final Bytecode type = new Bytecode(PARENT);

    /** The indices that follow no rule, a stretch for each operand of a loop. */
    private final List<Integer> indices = new ArrayList<>();

    private final Map<List<Integer>, Integer> stretches = new HashMap<>();

    StrataCompiler(StrataLoops strata) {
        this.strata = strata;
    }

    ScalarCode generate(List<Instruction> nodes, int[] outputs) {
        List<List<List<Tree>>> parts = new ArrayList<>();
        int room = 0;
        for (List<Tree> loop : strata.loops) {
            int size = loop.size() > 1 ? PER_METHOD : loop.get(0).size() + 1;
            if (size > room) {
                parts.add(new ArrayList<>());
                room = PER_METHOD;
            }
            parts.get(parts.size() - 1).add(loop);
            room -= size;
        }
        MethodVisitor run = type.method(0, "run", ScalarCompiler.DESCRIPTOR);
        for (int part = 0; part < parts.size(); part++) {
            ScalarCompiler.callPart(type, run, "part" + part);
            MethodVisitor code = type.method(ACC_PRIVATE, "part" + part, ScalarCompiler.DESCRIPTOR);
            parts.get(part).forEach(loop -> loop(code, loop));
            Bytecode.end(code, RETURN);
        }
        ScalarCompiler.callPart(type, run, "copy");
        Bytecode.end(run, RETURN);
        ScalarCode code = (ScalarCode) type.instantiate();
        code.curves = type.curves();
        code.indices = indices.stream().mapToInt(Integer::intValue).toArray();
        code.copied = strata.copied;
        code.sources = Arrays.stream(strata.copied)
                .mapToObj(i -> nodes.get(outputs[i]))
                .toArray(Instruction[]::new);
        return code;
    }

    private void loop(MethodVisitor code, List<Tree> trees) {
        if (trees.size() == 1) {
            body(code, trees);
            return;
        }
        Label top = new Label();
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, PARENT, "indices", "[I");
        code.visitVarInsn(ASTORE, INDICES);
        code.visitInsn(ICONST_0);
        code.visitVarInsn(ISTORE, TURN);
        code.visitLabel(top);
        body(code, trees);
        code.visitIincInsn(TURN, 1);
        code.visitVarInsn(ILOAD, TURN);
        Bytecode.push(code, trees.size());
        code.visitJumpInsn(IF_ICMPLT, top);
    }

    private void body(MethodVisitor code, List<Tree> trees) {
        Tree first = trees.get(0);
        int result = expression(code, first.root(), trees, new int[] {0, INDICES + 1});
        for (int array : new int[] {VALUES, OUT}) {
            if (array == VALUES ? first.kept() : first.output() >= 0) {
                address(code, array, trees, tree -> array == VALUES ? tree.root().id : tree.output());
                code.visitVarInsn(DLOAD, result);
                code.visitInsn(DASTORE);
            }
        }
    }

    /**
     * Works out a node of the first tree, or its like in each, and returns the local variable that holds it.
     *
     * @param next the number of the next operand, and the next free variable
     */
    private int expression(MethodVisitor code, Instruction node, List<Tree> trees, int[] next) {
        // The same node may be two operands here and two different ones in the next tree, so each place gets a
        // stand-in.
        Instruction[] places = new Instruction[node.args.length];
        for (int i = 0; i < places.length; i++) {
            int local = strata.isInner(node.args[i])
                    ? expression(code, node.args[i], trees, next)
                    : operand(code, trees, next);
            places[i] = node.args[i].kind == Opcode.TABLE ? node.args[i] : new Instruction(local, Opcode.LOAD, 0, null);
        }
        new ScalarWriter(type, code, VALUES, place -> code.visitVarInsn(DLOAD, place.id))
                .compute(new Instruction(0, node.kind, node.literal, node.function, places));
        return keep(code, next);
    }

    private int operand(MethodVisitor code, List<Tree> trees, int[] next) {
        int place = next[0]++;
        Instruction first = trees.get(0).operands().get(place);
        if (first.kind == Opcode.TIME) {
            return TIME;
        }
        boolean slot = first.kind == Opcode.LOAD;
        address(
                code,
                slot ? STATE : VALUES,
                trees,
                tree -> slot
                        ? (int) tree.operands().get(place).literal
                        : tree.operands().get(place).id);
        code.visitInsn(DALOAD);
        return keep(code, next);
    }

    private static int keep(MethodVisitor code, int[] next) {
        code.visitVarInsn(DSTORE, next[1]);
        next[1] += 2;
        return next[1] - 2;
    }

    /** Pushes an array and this turn's index in it: by a formula if the indices are evenly spaced, and else from a table. */
    private void address(MethodVisitor code, int array, List<Tree> trees, ToIntFunction<Tree> index) {
        List<Integer> each = new ArrayList<>(trees.size());
        boolean even = true;
        for (Tree tree : trees) {
            int turn = each.size();
            each.add(index.applyAsInt(tree));
            even &= turn < 2 || each.get(turn) - each.get(turn - 1) == each.get(1) - each.get(0);
        }
        code.visitVarInsn(ALOAD, array);
        if (!even) {
            code.visitVarInsn(ALOAD, INDICES);
            code.visitVarInsn(ILOAD, TURN);
            Bytecode.push(code, stretches.computeIfAbsent(each, this::append));
            code.visitInsn(IADD);
            code.visitInsn(IALOAD);
            return;
        }
        Bytecode.push(code, each.get(0));
        if (each.size() > 1) {
            code.visitVarInsn(ILOAD, TURN);
            Bytecode.push(code, each.get(1) - each.get(0));
            code.visitInsn(IMUL);
            code.visitInsn(IADD);
        }
    }

    private int append(List<Integer> stretch) {
        indices.addAll(stretch);
        return indices.size() - stretch.size();
    }
}
