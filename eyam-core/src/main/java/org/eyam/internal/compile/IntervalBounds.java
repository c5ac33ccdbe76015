package org.eyam.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.expression.Interval;
import org.eyam.internal.expression.Series;

/**
 * Bounds {@link Formulas} over a span of time, with the state held, by interval arithmetic. Rounding is monotone, so the
 * bounds hold for the very doubles that an {@link Evaluator} gives. Where a function is undefined on part of a span, they
 * cover the rest; both are NaN where it is undefined throughout. For one thread.
 */
public final class IntervalBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Formulas formulas;
    private final Instruction[] timed;
    private final Instruction[] mixed;
    private final int[] held;
    private final Interval function = new Interval();
    final double[] lo;
    final double[] hi;
    private double spanStart = Double.NaN;
    private double spanEnd;

    public IntervalBounds(Formulas formulas) {
        this.formulas = formulas;
        BitSet moves = new BitSet();
        BitSet reads = new BitSet();
        List<Instruction> ofTime = new ArrayList<>();
        List<Instruction> ofBoth = new ArrayList<>();
        int[] still = new int[formulas.nodes.size()];
        int count = 0;
        classify(formulas, moves, reads);
        for (Instruction node : formulas.nodes) {
            if (moves.get(node.id)) {
                (reads.get(node.id) ? ofBoth : ofTime).add(node);
            } else if (!node.constant) {
                still[count++] = node.id;
            }
        }
        timed = ofTime.toArray(new Instruction[0]);
        mixed = ofBoth.toArray(new Instruction[0]);
        held = Arrays.copyOf(still, count);
        lo = new double[still.length];
        hi = new double[still.length];
    }

    /** Marks the nodes that move with time, and those that read the state. */
    static void classify(Formulas formulas, BitSet moves, BitSet reads) {
        for (Instruction node : formulas.nodes) {
            boolean timely = node.kind == Opcode.TIME;
            boolean stateful = node.kind == Opcode.LOAD;
            for (Instruction arg : node.args) {
                timely |= moves.get(arg.id);
                stateful |= reads.get(arg.id);
            }
            moves.set(node.id, timely);
            reads.set(node.id, stateful);
        }
    }

    public void bind(double[] parameters) {
        formulas.interpreter.bind(parameters, lo);
        System.arraycopy(lo, 0, hi, 0, lo.length);
        spanStart = Double.NaN;
    }

    public double lower(int formula) {
        return lo[formulas.outputs[formula]];
    }

    public double upper(int formula) {
        return hi[formulas.outputs[formula]];
    }

    /** Works out the bounds over {@code from <= t <= to}. */
    public void enclose(double from, double to, double[] state) {
        formulas.interpreter.run(held, 0, held.length, from, state, lo);
        for (int id : held) {
            hi[id] = lo[id];
        }
        // A run asks about the same span in state after state, and the waves are what costs.
        if (from != spanStart || to != spanEnd) {
            spanStart = from;
            spanEnd = to;
            enclose(timed);
        }
        enclose(mixed);
    }

    /** Works out the bounds of formulas that do not read the time, over an interval for each slot. */
    void encloseStates(double[] lowers, double[] uppers) {
        for (int id : held) {
            Instruction node = formulas.nodes.get(id);
            if (node.kind == Opcode.LOAD) {
                set(id, lowers[(int) node.literal], uppers[(int) node.literal]);
            } else {
                enclose(node);
            }
        }
    }

    private void enclose(Instruction[] nodes) {
        for (Instruction node : nodes) {
            enclose(node);
        }
    }

    private void enclose(Instruction node) {
        if (node.kind == Opcode.TIME) {
            set(node.id, spanStart, spanEnd);
        } else if (node.args.length == 4) {
            choose(node);
        } else {
            int a = node.args[0].id;
            int b = node.args[node.args.length - 1].id;
            if (Double.isNaN(lo[a]) || Double.isNaN(lo[b])) {
                set(node.id, Double.NaN, Double.NaN);
            } else {
                operate(node, a, b);
            }
        }
    }

    private void operate(Instruction node, int a, int b) {
        int id = node.id;
        switch (node.kind) {
            case ADD -> setOrAll(id, lo[a] + lo[b], hi[a] + hi[b]);
            case SUB -> setOrAll(id, lo[a] - hi[b], hi[a] - lo[b]);
            case NEG -> set(id, -hi[a], -lo[a]);
            case ABS -> set(id, least(a), greatest(a));
            case SQRT -> set(id, Math.sqrt(hi[a] < 0 ? -1 : Math.max(0, lo[a])), Math.sqrt(hi[a]));
            case MUL -> {
                if (a == b) {
                    set(id, least(a) * least(a), greatest(a) * greatest(a));
                } else {
                    hull(
                            id,
                            product(lo[a], lo[b]),
                            product(lo[a], hi[b]),
                            product(hi[a], lo[b]),
                            product(hi[a], hi[b]));
                }
            }
            case DIV -> divide(id, a, b);
            case INTERPOLATE -> {
                node.interpolation().enclose(lo[a], hi[a], lo, b + 1, function);
                setOrAll(id, function.lower(), function.upper());
            }
            case SERIES -> series(id, node.series(), lo[a], hi[a]);
            default -> {
                function.enclose(node.op(), lo[a], hi[a], lo[b], hi[b]);
                set(id, function.lower(), function.upper());
            }
        }
    }

    private void divide(int id, int a, int b) {
        if (lo[b] == 0 && hi[b] == 0 && lo[a] == hi[a]) {
            set(id, lo[a] / lo[b], lo[a] / lo[b]);
        } else if (least(b) == 0) {
            set(id, lo[a] >= 0 && lo[b] >= 0 ? 0 : -INFINITY, INFINITY);
        } else {
            hull(id, lo[a] / lo[b], lo[a] / hi[b], hi[a] / lo[b], hi[a] / hi[b]);
        }
    }

    private void series(int id, Series series, double from, double to) {
        double least = Math.min(series.at(from), series.at(to));
        double most = Math.max(series.at(from), series.at(to));
        for (int knot = series.knotAt(to), first = series.knotAt(from); knot > first; knot--) {
            least = Math.min(least, series.value(knot));
            most = Math.max(most, series.value(knot));
        }
        set(id, least, most);
    }

    private void choose(Instruction node) {
        int a = node.args[0].id;
        int b = node.args[1].id;
        int then = node.args[2].id;
        int otherwise = node.args[3].id;
        boolean always;
        boolean sometimes;
        if (node.kind == Opcode.IF_LT) {
            always = hi[a] < lo[b];
            sometimes = lo[a] < hi[b];
        } else if (node.kind == Opcode.IF_LE) {
            always = hi[a] <= lo[b];
            sometimes = lo[a] <= hi[b];
        } else {
            always = hi[a] <= lo[b] && hi[b] <= lo[a];
            sometimes = lo[a] <= hi[b] && lo[b] <= hi[a];
        }
        if (always || !sometimes) {
            int taken = always ? then : otherwise;
            set(node.id, lo[taken], hi[taken]);
        } else {
            hull(node.id, lo[then], hi[then], lo[otherwise], hi[otherwise]);
        }
    }

    /** The least magnitude in an interval. */
    private double least(int a) {
        return Math.max(0, Math.max(lo[a], -hi[a]));
    }

    private double greatest(int a) {
        return Math.max(-lo[a], hi[a]);
    }

    /** An infinite bound stands for large finite values, so zero times it is zero. */
    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private void hull(int id, double a, double b, double c, double d) {
        setOrAll(id, Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    private void setOrAll(int id, double lower, double upper) {
        set(id, Double.isNaN(lower) ? -INFINITY : lower, Double.isNaN(upper) ? INFINITY : upper);
    }

    private void set(int id, double lower, double upper) {
        lo[id] = lower;
        hi[id] = upper;
    }
}
