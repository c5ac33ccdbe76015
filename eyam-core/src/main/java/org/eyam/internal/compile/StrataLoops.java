package org.eyam.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the loops in a tape. Strata leave the same expression many times over with other operands, so the tape is cut into
 * small trees, and trees of one shape that do not depend on each other become one loop.
 */
final class StrataLoops {
    /** A tree this large keeps its values in registers. */
    private static final int MOST_IN_TREE = 40;

    /** Fewer trees than this are quicker spelt out. */
    private static final int FEWEST_IN_LOOP = 4;

    /**
     * An expression whose inner nodes nothing else uses.
     *
     * @param operands its leaves from left to right: slots, the time, constants and the roots of other trees
     * @param output the first formula that it is, or -1
     * @param kept whether its value is needed later
     */
    record Tree(Instruction root, List<Instruction> operands, int size, int output, boolean kept) {}

    /** In an order in which they may run. A list of one tree is no loop. */
    final List<List<Tree>> loops = new ArrayList<>();

    /** Which formulas no tree writes. */
    final int[] copied;

    private final BitSet roots = new BitSet();
    private final int[] level;

    StrataLoops(List<Instruction> nodes, int[] outputs) {
        int[] uses = new int[nodes.size()];
        int[] outputOf = new int[nodes.size()];
        Arrays.fill(outputOf, -1);
        for (Instruction node : nodes) {
            for (Instruction arg : node.args) {
                uses[arg.id]++;
            }
        }
        for (int i = outputs.length - 1; i >= 0; i--) {
            uses[outputs[i]] += outputOf[outputs[i]] < 0 ? 0 : 1;
            outputOf[outputs[i]] = i;
        }
        copied = IntStream.range(0, outputs.length)
                .filter(i -> outputOf[outputs[i]] != i || !isOperation(nodes.get(outputs[i])))
                .toArray();
        int[] sizes = cut(nodes, uses, outputOf);
        level = new int[nodes.size()];
        List<Map<List<Object>, List<Tree>>> byLevel = new ArrayList<>();
        for (int id = roots.nextSetBit(0); id >= 0; id = roots.nextSetBit(id + 1)) {
            Tree tree = new Tree(nodes.get(id), new ArrayList<>(), sizes[id], outputOf[id], uses[id] > 0);
            List<Object> shape = new ArrayList<>(List.of(tree.output >= 0, tree.kept));
            describe(tree.root, tree, shape);
            if (byLevel.size() == level[id]) {
                byLevel.add(new LinkedHashMap<>());
            }
            byLevel.get(level[id])
                    .computeIfAbsent(shape, key -> new ArrayList<>())
                    .add(tree);
        }
        for (Map<List<Object>, List<Tree>> shapes : byLevel) {
            for (List<Tree> alike : shapes.values()) {
                if (alike.size() >= FEWEST_IN_LOOP) {
                    loops.add(alike);
                } else {
                    alike.forEach(tree -> loops.add(List.of(tree)));
                }
            }
        }
    }

    private static boolean isOperation(Instruction node) {
        return !node.constant && node.args.length > 0;
    }

    /** Marks the roots, and returns how many operations each node has under it in its tree. */
    private int[] cut(List<Instruction> nodes, int[] uses, int[] outputOf) {
        int[] sizes = new int[nodes.size()];
        for (Instruction node : nodes) {
            if (!isOperation(node)) {
                continue;
            }
            int size = 1;
            for (Instruction arg : node.args) {
                size += isInner(arg) ? sizes[arg.id] : 0;
            }
            for (int i = 0; i < node.args.length && size > MOST_IN_TREE; i++) {
                roots.set(node.args[i].id, isOperation(node.args[i]));
            }
            sizes[node.id] = size > MOST_IN_TREE ? 1 : size;
            roots.set(node.id, uses[node.id] > 1 || outputOf[node.id] >= 0);
        }
        return sizes;
    }

    boolean isInner(Instruction node) {
        return isOperation(node) && !roots.get(node.id);
    }

    private void describe(Instruction node, Tree tree, List<Object> shape) {
        shape.add(node.function == null ? node.kind : node.function);
        if (node.kind == Opcode.INTERPOLATE) {
            // The code names its table, so only trees with the same one share a loop.
            shape.add(node.args[1].id);
        }
        for (Instruction arg : node.args) {
            if (isInner(arg)) {
                describe(arg, tree, shape);
            } else {
                shape.add(arg.kind == Opcode.LOAD || arg.kind == Opcode.TIME ? arg.kind : Opcode.PARAM);
                tree.operands.add(arg);
                level[tree.root.id] = Math.max(level[tree.root.id], roots.get(arg.id) ? level[arg.id] + 1 : 0);
            }
        }
    }

    /** How many operations the code of all the loops has. */
    int size() {
        return loops.stream().mapToInt(loop -> loop.get(0).size).sum();
    }
}
