package org.eyam.internal.simulate.step;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/** Event location: finds the zero crossings of each comparison's gap (left side less right) along a segment. For one thread. */
public final class ThresholdCrossings {
    /** Above this value, the steps of a rounding function are too many to locate, and relatively too small to matter. */
    private static final double MOST_STAIRS = 1e4;

    private final Evaluator evaluator;
    private final double[][] samples;
    private final double[] probe;

    /** @param gaps see {@link #gaps} */
    public ThresholdCrossings(Formulas gaps) {
        evaluator = gaps.evaluator();
        samples = new double[RootSearch.INTERVALS + 1][gaps.size()];
        probe = new double[gaps.size()];
    }

    /** The comparisons in some expressions. */
    public static List<Expr> comparisons(List<Expr> expressions) {
        List<Expr> found = Expr.nodes(expressions);
        found.removeIf(node -> !node.op().isComparison());
        return found;
    }

    /** Those, and for each rounding in them a comparison that turns at its every step. */
    public static List<Expr> switches(List<Expr> expressions) {
        List<Expr> found = comparisons(expressions);
        for (Expr node : Expr.nodes(expressions)) {
            Expr stairs = node.op() == Operator.MOD
                    ? Expr.of(Operator.FLOOR, Expr.of(Operator.DIV, node.arg(0), node.arg(1)))
                    : node;
            if (stairs.op() == Operator.FLOOR || stairs.op() == Operator.CEIL || stairs.op() == Operator.ROUND) {
                Expr few = Expr.of(Operator.LT, Expr.of(Operator.ABS, stairs), Expr.number(MOST_STAIRS));
                Expr parity = Expr.of(Operator.IF, few, Expr.of(Operator.MOD, stairs, Expr.number(2)), Expr.ZERO);
                found.add(Expr.of(Operator.LT, parity, Expr.number(0.5)));
            }
        }
        return found;
    }

    /** Left side less right side, for each comparison. */
    public static Formulas gaps(List<Expr> comparisons) {
        List<Expr> gaps = new ArrayList<>();
        for (Expr comparison : comparisons) {
            gaps.add(gap(comparison));
        }
        return Formulas.of(gaps);
    }

    public static Expr gap(Expr comparison) {
        return Algebra.minus(comparison.arg(0), comparison.arg(1));
    }

    /** Those of the comparisons that read one of these slots. */
    public static List<Expr> reading(List<Expr> comparisons, BitSet slots) {
        Set<Expr> readers = new HashSet<>();
        for (Expr node : Expr.nodes(comparisons)) {
            if (node.op() == Operator.STATE ? slots.get(node.index()) : !Collections.disjoint(readers, node.args())) {
                readers.add(node);
            }
        }
        List<Expr> found = new ArrayList<>(comparisons);
        found.retainAll(readers);
        return found;
    }

    public void bind(double[] parameters) {
        evaluator.bind(parameters);
    }

    /** The gaps at a time. The array is good until the next call. */
    public double[] at(Segment segment, double time) {
        evaluator.evaluate(time, segment.at(time), probe);
        return probe;
    }

    /** The first time in a smooth piece at which a gap has another sign than at its start, or NaN. */
    public double first(Segment segment, double from, double to) {
        if (probe.length == 0) {
            return Double.NaN;
        }
        double found = Double.POSITIVE_INFINITY;
        for (int s = 0; s <= RootSearch.INTERVALS; s++) {
            double time = RootSearch.sample(from, to, s);
            evaluator.evaluate(time, segment.at(time), samples[s]);
            found = time < found && differs(samples[s]) ? time : found;
        }
        for (int s = 0; s < RootSearch.INTERVALS && !segment.rough(); s += 2) {
            for (int i = 0; i < probe.length; i++) {
                double side = -Math.signum(samples[0][i]);
                if (RootSearch.mayPeak(side * samples[s][i], side * samples[s + 1][i], side * samples[s + 2][i], 0)) {
                    found = Math.min(
                            found,
                            graze(
                                    segment,
                                    i,
                                    side,
                                    RootSearch.sample(from, to, s),
                                    RootSearch.sample(from, to, s + 2)));
                }
            }
        }
        return found > to ? Double.NaN : RootSearch.first(from, found, time -> differs(at(segment, time)));
    }

    /** A gap can cross zero and come back between two samples. */
    private double graze(Segment segment, int gap, double side, double from, double to) {
        double nearest = RootSearch.peak(from, to, time -> side * at(segment, time)[gap]);
        return side * at(segment, nearest)[gap] >= 0 ? nearest : Double.POSITIVE_INFINITY;
    }

    private boolean differs(double[] gaps) {
        for (int i = 0; i < gaps.length; i++) {
            if (Double.compare(Math.signum(gaps[i]) + 0.0, Math.signum(samples[0][i]) + 0.0) != 0) {
                return true;
            }
        }
        return false;
    }
}
