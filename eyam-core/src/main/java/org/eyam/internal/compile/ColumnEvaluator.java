package org.eyam.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates {@link Formulas} for many runs at once, with each slot as an array over the runs. Every instruction is one
 * short loop, which the JIT turns into vector instructions, so a model of any size needs no code of its own. The results
 * are those of an {@link Evaluator}, bit for bit. For one thread.
 */
public final class ColumnEvaluator {
    /** Counts take few values, so a costly function of one is looked up among so many that it has had. */
    private static final int REMEMBERED = 1024;

    private static final int MOST_FUNCTIONS_REMEMBERED = 64;

    private final Formulas formulas;
    private final int size;

    /** The values of the nodes that are the same for every run. */
    private final double[] values;

    /** By node, its values for the runs; null if they are all the same. */
    private final double[] @Nullable [] columns;

    private final int[] ofTime;
    private final Instruction[] steps;

    /** The products that are made within the sums that use them. */
    private final BitSet fused = new BitSet();

    private final Map<Instruction, double[]> remembered = new HashMap<>();
    private final double[][] spread;

    /**
     * @param slots an array of {@code size} for each, which the caller fills before each evaluation
     * @param parameters the same for those that differ among the runs, by their indices
     */
    public ColumnEvaluator(Formulas formulas, int size, double[][] slots, Map<Integer, double[]> parameters) {
        this.formulas = formulas;
        this.size = size;
        List<Instruction> nodes = formulas.nodes;
        values = new double[nodes.size()];
        columns = new double[nodes.size()][];
        spread = new double[4][size];
        BitSet varies = new BitSet();
        int[] uses = new int[nodes.size()];
        List<Instruction> work = new ArrayList<>();
        for (Instruction node : nodes) {
            columns[node.id] = node.kind == Opcode.LOAD
                    ? slots[(int) node.literal]
                    : node.kind == Opcode.PARAM ? parameters.get((int) node.literal) : null;
            boolean any = columns[node.id] != null;
            for (Instruction arg : node.args) {
                any |= varies.get(arg.id);
                uses[arg.id]++;
            }
            if (any && node.kind == Opcode.TABLE) {
                throw new IllegalArgumentException("all runs must share the knots of an interpolation");
            }
            varies.set(node.id, any);
            if (any && node.args.length > 0) {
                work.add(node);
            }
        }
        for (int output : formulas.outputs) {
            uses[output]++;
        }
        for (Instruction node : work) {
            if (node.kind == Opcode.ADD
                    && varies.get(node.args[0].id)
                    && isScaling(node.args[1], varies)
                    && uses[node.args[1].id] == 1) {
                fused.set(node.args[1].id);
            }
        }
        work.removeIf(node -> fused.get(node.id));
        steps = work.toArray(new Instruction[0]);
        ofTime = Arrays.stream(formulas.interpreter.variables())
                .filter(id -> !varies.get(id))
                .toArray();
        allocate(uses);
    }

    private static boolean isScaling(Instruction node, BitSet varies) {
        return node.kind == Opcode.MUL && !varies.get(node.args[0].id) && varies.get(node.args[1].id);
    }

    /** An array is used again once its values are dead, which keeps a large model in the cache. */
    private void allocate(int[] usesLeft) {
        Deque<double[]> free = new ArrayDeque<>();
        for (Instruction node : steps) {
            for (Instruction arg : node.args) {
                Instruction read = fused.get(arg.id) ? arg.args[1] : arg;
                double[] column = columns[read.id];
                if (--usesLeft[read.id] == 0 && column != null && read.args.length > 0) {
                    free.push(column);
                }
            }
            columns[node.id] = free.isEmpty() ? new double[size] : free.pop();
        }
    }

    /** Takes the parameters that all runs share. */
    public void bind(double[] parameters) {
        formulas.interpreter.bind(parameters, values);
    }

    /** Evaluates for the first {@code count} runs. */
    public void evaluate(double time, int count) {
        formulas.interpreter.run(ofTime, 0, ofTime.length, time, values, values);
        for (Instruction node : steps) {
            compute(node, Objects.requireNonNull(columns[node.id]), count);
        }
    }

    /** A formula's values, or null if all runs have the same {@link #value}. The caller must not write to them. */
    public double @Nullable [] column(int formula) {
        return columns[formulas.outputs[formula]];
    }

    public double value(int formula, int run) {
        double[] column = column(formula);
        return column == null ? values[formulas.outputs[formula]] : column[run];
    }

    /** Writes a formula's values for the first {@code count} runs. */
    public void copy(int formula, double[] into, int at, int count) {
        double[] column = column(formula);
        if (column == null) {
            Arrays.fill(into, at, at + count, value(formula, 0));
        } else {
            System.arraycopy(column, 0, into, at, count);
        }
    }

    private void compute(Instruction node, double[] out, int count) {
        Instruction second = node.args[Math.min(1, node.args.length - 1)];
        double[] a = columns[node.args[0].id];
        double[] b = columns[second.id];
        // Adding minus zero changes nothing, not even the sign of a zero.
        if (fused.get(second.id)) {
            Columns.addScaled(
                    operand(node, 0, count), values[second.args[0].id], operand(second, 1, count), out, count);
        } else if (node.kind == Opcode.NEG) {
            Columns.affine(operand(node, 0, count), -1, -0.0, out, count);
        } else if ((a == null || b == null)
                && (node.kind == Opcode.ADD || node.kind == Opcode.SUB || node.kind == Opcode.MUL)) {
            double shared = values[a == null ? node.args[0].id : second.id];
            double[] column = operand(node, a == null ? 1 : 0, count);
            switch (node.kind) {
                case MUL -> Columns.affine(column, shared, -0.0, out, count);
                case ADD -> Columns.affine(column, 1, shared, out, count);
                default -> Columns.affine(column, a == null ? -1 : 1, a == null ? shared : -shared, out, count);
            }
        } else if (node.args.length == 4) {
            choose(node, out, count);
        } else {
            combine(node, operand(node, 0, count), operand(node, node.args.length - 1, count), out, count);
        }
    }

    private void combine(Instruction node, double[] a, double[] b, double[] out, int count) {
        switch (node.kind) {
            case ADD -> Columns.addScaled(a, 1, b, out, count);
            case SUB -> Columns.addScaled(a, -1, b, out, count);
            case MUL -> Columns.multiply(a, b, out, count);
            case DIV -> Columns.divide(a, b, out, count);
            case SERIES -> {
                for (int i = 0; i < count; i++) {
                    out[i] = node.series().at(a[i]);
                }
            }
            default -> call(node, a, b, out, count);
        }
    }

    private double[] operand(Instruction node, int position, int count) {
        int id = node.args[position].id;
        double[] column = columns[id];
        if (column == null) {
            column = spread[position];
            Arrays.fill(column, 0, count, values[id]);
        }
        return column;
    }

    private void choose(Instruction node, double[] out, int count) {
        double[] a = operand(node, 0, count);
        double[] b = operand(node, 1, count);
        double[] then = operand(node, 2, count);
        double[] otherwise = operand(node, 3, count);
        boolean ifLess = node.kind != Opcode.IF_EQ;
        boolean ifEqual = node.kind != Opcode.IF_LT;
        for (int i = 0; i < count; i++) {
            out[i] = (a[i] < b[i] ? ifLess : ifEqual && a[i] == b[i]) ? then[i] : otherwise[i];
        }
    }

    private void call(Instruction node, double[] a, double[] b, double[] out, int count) {
        Operator op = node.kind == Opcode.CALL ? node.op() : node.kind == Opcode.ABS ? Operator.ABS : Operator.SQRT;
        double[] known = op == Operator.POW || op == Operator.EXP || op == Operator.LOG ? table(node) : null;
        for (int i = 0; i < count; i++) {
            if (known == null) {
                out[i] = op.apply(a[i], b[i], 0);
                continue;
            }
            long bits = Double.doubleToRawLongBits(a[i]);
            int at = 3 * ((int) (Long.rotateRight(bits, 32) * 0x9E3779B97F4A7C15L >>> 48) & REMEMBERED - 1);
            if (Double.doubleToRawLongBits(known[at]) != bits || known[at + 1] != b[i]) {
                known[at] = a[i];
                known[at + 1] = b[i];
                known[at + 2] = op.apply(a[i], b[i], 0);
            }
            out[i] = known[at + 2];
        }
    }

    /** Entries of two arguments and their result. NaN equals nothing, and so marks an empty one. */
    private double @Nullable [] table(Instruction node) {
        double[] known = remembered.get(node);
        if (known == null && remembered.size() < MOST_FUNCTIONS_REMEMBERED) {
            known = new double[3 * REMEMBERED];
            Arrays.fill(known, Double.NaN);
            remembered.put(node, known);
        }
        return known;
    }
}
