package org.eyam.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Divides a {@link LaneTape} into passes, each one loop over the lanes in a method of its own, and gives a row to each
 * value that crosses between them. The JIT keeps vectors in registers only in a small method, and functions such as
 * {@code exp} need a scalar loop, since the vector versions do not promise the scalar ones' bits.
 */
final class LanePasses {
    private static final int PER_PASS = 64;

    final List<List<Instruction>> passes = new ArrayList<>();
    /** By node: the row in which a later pass finds it, or -1. */
    final int[] rowOf;

    int rows;
    int bitRows;

    LanePasses(LaneTape tape, int rows, int bitRows) {
        this.rows = rows;
        this.bitRows = bitRows;
        int[] lastUse = lastUses(tape.nodes);
        Map<Long, Integer> storedAt = new HashMap<>();
        for (Instruction node : tape.nodes) {
            if (node.kind == Opcode.STORE || node.kind == Opcode.STORE_BITS) {
                storedAt.put(rowKey(node), node.id);
            }
        }
        rowOf = new int[lastUse.length];
        Arrays.fill(rowOf, -1);
        List<Instruction> pass = new ArrayList<>();
        int weight = 0;
        boolean cut = false;
        for (Instruction node : tape.nodes) {
            cut |= tape.cuts.get(node.id);
            if (lastUse[node.id] < 0 || node.constant || node.kind == Opcode.BITS) {
                continue;
            }
            if (isLoad(node) && lastUse[node.id] <= storedAt.getOrDefault(rowKey(node), Integer.MAX_VALUE)) {
                rowOf[node.id] = (int) node.literal;
                continue;
            }
            if (!pass.isEmpty() && (cut || weight >= PER_PASS || isScalar(node) != isScalar(pass.get(0)))) {
                passes.add(pass);
                pass = new ArrayList<>();
                weight = 0;
            }
            cut = false;
            pass.add(node);
            weight += node.args.length == 4 ? 2 : 1;
        }
        passes.add(pass);
        assignRows(tape.nodes, lastUse);
    }

    static boolean isScalar(Instruction node) {
        return node.kind == Opcode.CALL || node.kind == Opcode.SERIES || node.kind == Opcode.INTERPOLATE;
    }

    private static boolean isLoad(Instruction node) {
        return node.kind == Opcode.LOAD || node.kind == Opcode.LOAD_BITS;
    }

    private static long rowKey(Instruction node) {
        return node.kind == Opcode.LOAD || node.kind == Opcode.STORE ? node.literal : -1 - node.literal;
    }

    /** The last node that uses each, or -1 for one that no effect needs. */
    private static int[] lastUses(List<Instruction> nodes) {
        int[] lastUse = new int[nodes.size()];
        Arrays.fill(lastUse, -1);
        for (int id = nodes.size() - 1; id >= 0; id--) {
            Instruction node = nodes.get(id);
            if (node.kind.isEffect()) {
                lastUse[id] = id;
            }
            for (Instruction arg : node.args) {
                if (lastUse[id] >= 0) {
                    lastUse[arg.id] = Math.max(lastUse[arg.id], id);
                }
            }
        }
        return lastUse;
    }

    /** Rows are used again once their values are dead, which keeps a large model's lanes in the cache. */
    private void assignRows(List<Instruction> nodes, int[] lastUse) {
        Deque<Integer> free = new ArrayDeque<>();
        PriorityQueue<Instruction> held = new PriorityQueue<>(Comparator.comparingInt(node -> lastUse[node.id]));
        for (List<Instruction> pass : passes) {
            int end = pass.isEmpty() ? nodes.size() : pass.get(pass.size() - 1).id;
            for (Instruction node : pass) {
                if (lastUse[node.id] <= end && !isScalar(node)) {
                    continue;
                }
                if (node.kind.givesBits()) {
                    rowOf[node.id] = bitRows++;
                } else {
                    rowOf[node.id] = free.isEmpty() ? rows++ : free.pop();
                    held.add(node);
                }
            }
            while (!held.isEmpty() && lastUse[held.element().id] <= end) {
                free.push(rowOf[held.remove().id]);
            }
        }
    }
}
