package org.eyam.internal.compile;

import java.util.Arrays;
import java.util.List;

/** Runs a tape as it stands, keeping the value of every node. The plain version that compiled code is tested against. */
final class Interpreter {
    private static final Opcode[] KINDS = Opcode.values();
    /** The kind and four operands of a node lie together, so that a scattered update touches little memory. */
    private static final int WORDS = 5;

    private final Instruction[] nodes;
    private final int[] words;
    private final int[] constants;
    private final int[] variables;

    @SuppressWarnings("EnumOrdinal")
    Interpreter(List<Instruction> tape) {
        nodes = tape.toArray(new Instruction[0]);
        words = new int[nodes.length * WORDS];
        int[] fixed = new int[nodes.length];
        int[] varying = new int[nodes.length];
        int fixedCount = 0;
        int varyingCount = 0;
        for (Instruction node : nodes) {
            words[node.id * WORDS] = node.kind.ordinal();
            words[node.id * WORDS + 1] = (int) node.literal;
            for (int i = 0; i < Math.min(WORDS - 1, node.args.length); i++) {
                words[node.id * WORDS + 1 + i] = node.args[i].id;
            }
            if (node.constant) {
                fixed[fixedCount++] = node.id;
            } else {
                varying[varyingCount++] = node.id;
            }
        }
        constants = Arrays.copyOf(fixed, fixedCount);
        variables = Arrays.copyOf(varying, varyingCount);
    }

    /** The nodes that are not constant, in order. */
    int[] variables() {
        return variables;
    }

    /** Works out the constant nodes. */
    void bind(double[] parameters, double[] values) {
        run(constants, 0, constants.length, Double.NaN, parameters, values);
    }

    /** Works out the nodes {@code ids[from]} up to {@code ids[to]}; loads and parameters both read {@code inputs}. */
    void run(int[] ids, int from, int to, double time, double[] inputs, double[] v) {
        int[] w = words;
        for (int i = from; i < to; i++) {
            int id = ids[i];
            int at = id * WORDS;
            int a = w[at + 1];
            int b = w[at + 2];
            v[id] = switch (KINDS[w[at]]) {
                case NUMBER -> Double.longBitsToDouble(nodes[id].literal);
                case PARAM, LOAD -> inputs[a];
                case TIME -> time;
                case ADD -> v[a] + v[b];
                case SUB -> v[a] - v[b];
                case MUL -> v[a] * v[b];
                case DIV -> v[a] / v[b];
                case NEG -> -v[a];
                case ABS -> Math.abs(v[a]);
                case SQRT -> Math.sqrt(v[a]);
                case IF_LT -> v[w[v[a] < v[b] ? at + 3 : at + 4]];
                case IF_LE -> v[w[v[a] <= v[b] ? at + 3 : at + 4]];
                case IF_EQ -> v[w[v[a] == v[b] ? at + 3 : at + 4]];
                case CALL -> nodes[id].op().apply(v[a], v[b], 0);
                case SERIES -> nodes[id].series().at(v[a]);
                case TABLE -> tabulate(nodes[id], v);
                case CELL -> v[id];
                case INTERPOLATE -> nodes[id].interpolation().at(v[a], v, b + 1);
                default -> throw new IllegalStateException(nodes[id].kind + " is for vector code");
            };
        }
    }

    private static double tabulate(Instruction table, double[] values) {
        table.interpolation().tabulate(position -> values[table.args[position - 1].id], values, table.id + 1);
        return 0;
    }
}
