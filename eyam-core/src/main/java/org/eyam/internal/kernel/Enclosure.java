package org.eyam.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.model.Functions;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Series;

/**
 * Bounds {@link Formulas} over a span of time, with the state held, by interval arithmetic. Rounding is monotone, so the
 * bounds hold for the very doubles that an {@link Evaluator} gives. Where a function is undefined on part of a span, they
 * cover the rest; both are NaN where it is undefined throughout. For one thread.
 */
public final class Enclosure {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Formulas formulas;
    private final Node[] timed;
    private final Node[] mixed;
    private final int[] held;
    final double[] lo;
    final double[] hi;
    private double spanStart = Double.NaN;
    private double spanEnd;

    public Enclosure(Formulas formulas) {
        this.formulas = formulas;
        BitSet moves = new BitSet();
        BitSet reads = new BitSet();
        List<Node> ofTime = new ArrayList<>();
        List<Node> ofBoth = new ArrayList<>();
        int[] still = new int[formulas.nodes.size()];
        int count = 0;
        classify(formulas, moves, reads);
        for (Node node : formulas.nodes) {
            if (moves.get(node.id)) {
                (reads.get(node.id) ? ofBoth : ofTime).add(node);
            } else if (!node.constant) {
                still[count++] = node.id;
            }
        }
        timed = ofTime.toArray(new Node[0]);
        mixed = ofBoth.toArray(new Node[0]);
        held = Arrays.copyOf(still, count);
        lo = new double[still.length];
        hi = new double[still.length];
    }

    /** Marks the nodes that move with time, and those that read the state. */
    static void classify(Formulas formulas, BitSet moves, BitSet reads) {
        for (Node node : formulas.nodes) {
            boolean timely = node.kind == Kind.TIME;
            boolean stateful = node.kind == Kind.LOAD;
            for (Node arg : node.args) {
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

    private void enclose(Node[] nodes) {
        for (Node node : nodes) {
            if (node.kind == Kind.TIME) {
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
    }

    private void operate(Node node, int a, int b) {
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
            case SERIES -> series(id, node.series(), lo[a], hi[a]);
            default -> call(id, node.op(), a, b);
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

    private void call(int id, Op op, int a, int b) {
        switch (op) {
            case POW -> power(id, a, b);
            case SIN, COS -> wave(id, op, a);
            case TAN -> {
                boolean pole = meets(a, Math.PI / 2, Math.PI);
                set(id, pole ? -INFINITY : Functions.tan(lo[a]), pole ? INFINITY : Functions.tan(hi[a]));
            }
            case LOG, LOG10 -> set(id, op.apply(hi[a] < 0 ? -1 : Math.max(0, lo[a]), 0, 0), op.apply(hi[a], 0, 0));
            case ASIN, ACOS, ATANH -> monotone(id, op, Math.max(-1, lo[a]), Math.min(1, hi[a]));
            case ACOSH -> monotone(id, op, Math.max(1, lo[a]), hi[a]);
            case COSH -> monotone(id, op, least(a), greatest(a));
            case FACTORIAL -> monotone(id, op, Math.max(0, Math.ceil(lo[a] - 1e-9)), Math.floor(hi[a] + 1e-9));
            case MIN, MAX, EXP, FLOOR, CEIL, ROUND, ATAN, SINH, TANH, ASINH ->
                set(id, op.apply(lo[a], lo[b], 0), op.apply(hi[a], hi[b], 0));
            default -> throw new IllegalStateException(op + " has no bounds");
        }
    }

    /** For the part of an interval on which a function is defined, which may be empty. */
    private void monotone(int id, Op op, double from, double to) {
        double first = from > to ? Double.NaN : op.apply(from, 0, 0);
        double last = op.apply(to, 0, 0);
        set(id, Math.min(first, last), Math.max(first, last));
    }

    private void power(int id, int a, int b) {
        boolean whole = lo[b] == hi[b] && lo[b] == Math.rint(lo[b]);
        if (whole && lo[b] % 2 == 0) {
            corners(id, least(a), greatest(a), b);
        } else if (lo[a] >= 0 || whole && (lo[b] > 0 || hi[a] < 0)) {
            corners(id, lo[a] + 0.0, hi[a] + 0.0, b);
        } else if (whole || lo[b] != hi[b]) {
            set(id, -INFINITY, INFINITY);
        } else if (hi[a] < 0) {
            set(id, Double.NaN, Double.NaN);
        } else {
            corners(id, 0, hi[a], b);
        }
    }

    private void corners(int id, double from, double to, int b) {
        hull(
                id,
                Functions.pow(from, lo[b]),
                Functions.pow(from, hi[b]),
                Functions.pow(to, lo[b]),
                Functions.pow(to, hi[b]));
    }

    private void wave(int id, Op op, int a) {
        double crest = op == Op.SIN ? Math.PI / 2 : 0;
        boolean top = meets(a, crest, 2 * Math.PI);
        boolean bottom = meets(a, crest + Math.PI, 2 * Math.PI);
        double first = top && bottom ? 0 : op.apply(lo[a], 0, 0);
        double last = top && bottom ? 0 : op.apply(hi[a], 0, 0);
        set(id, bottom ? -1 : Math.min(first, last), top ? 1 : Math.max(first, last));
    }

    /** Whether an interval holds a point {@code phase + k * period}. */
    private boolean meets(int a, double phase, double period) {
        return lo[a] != hi[a] && Math.floor((hi[a] - phase) / period) >= Math.ceil((lo[a] - phase) / period);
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

    private void choose(Node node) {
        int a = node.args[0].id;
        int b = node.args[1].id;
        int then = node.args[2].id;
        int otherwise = node.args[3].id;
        boolean always;
        boolean sometimes;
        if (node.kind == Kind.IF_LT) {
            always = hi[a] < lo[b];
            sometimes = lo[a] < hi[b];
        } else if (node.kind == Kind.IF_LE) {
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
