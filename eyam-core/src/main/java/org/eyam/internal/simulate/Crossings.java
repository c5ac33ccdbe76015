package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;

/** Locates the moments at which the two sides of any comparison change order along a segment. For one thread. */
final class Crossings {
    /** Above this, rounding makes steps too many to locate, and too small beside their value to need it. */
    private static final double MOST_STAIRS = 1e4;

    private final Evaluator evaluator;
    private final double[][] samples;
    private final double[] probe;

    /** @param gaps see {@link #gaps} */
    Crossings(Formulas gaps) {
        evaluator = gaps.evaluator();
        samples = new double[Search.INTERVALS + 1][gaps.size()];
        probe = new double[gaps.size()];
    }

    /** The comparisons in some expressions. */
    static List<Expr> comparisons(List<Expr> expressions) {
        List<Expr> found = Expr.nodes(expressions);
        found.removeIf(node -> !node.op().isComparison());
        return found;
    }

    /** Those, and for each rounding in them a comparison that turns at its every step. */
    static List<Expr> switches(List<Expr> expressions) {
        List<Expr> found = comparisons(expressions);
        for (Expr node : Expr.nodes(expressions)) {
            Expr stairs = node.op() == Op.MOD ? Expr.of(Op.FLOOR, Expr.of(Op.DIV, node.arg(0), node.arg(1))) : node;
            if (stairs.op() == Op.FLOOR || stairs.op() == Op.CEIL || stairs.op() == Op.ROUND) {
                Expr few = Expr.of(Op.LT, Expr.of(Op.ABS, stairs), Expr.number(MOST_STAIRS));
                Expr parity = Expr.of(Op.IF, few, Expr.of(Op.MOD, stairs, Expr.number(2)), Expr.ZERO);
                found.add(Expr.of(Op.LT, parity, Expr.number(0.5)));
            }
        }
        return found;
    }

    /** Left side less right side, for each comparison. */
    static Formulas gaps(List<Expr> comparisons) {
        List<Expr> gaps = new ArrayList<>();
        for (Expr comparison : comparisons) {
            gaps.add(gap(comparison));
        }
        return Formulas.of(gaps);
    }

    static Expr gap(Expr comparison) {
        return Algebra.minus(comparison.arg(0), comparison.arg(1));
    }

    /** Those of the comparisons that read one of these slots. */
    static List<Expr> reading(List<Expr> comparisons, BitSet slots) {
        Set<Expr> readers = new HashSet<>();
        for (Expr node : Expr.nodes(comparisons)) {
            if (node.op() == Op.STATE ? slots.get(node.index()) : !Collections.disjoint(readers, node.args())) {
                readers.add(node);
            }
        }
        List<Expr> found = new ArrayList<>(comparisons);
        found.retainAll(readers);
        return found;
    }

    void bind(double[] parameters) {
        evaluator.bind(parameters);
    }

    /** The gaps at a time. The array is good until the next call. */
    double[] at(Segment segment, double time) {
        evaluator.evaluate(time, segment.at(time), probe);
        return probe;
    }

    /** The first time in a smooth piece at which a gap has another sign than at its start, or NaN. */
    double first(Segment segment, double from, double to) {
        if (probe.length == 0) {
            return Double.NaN;
        }
        double found = Double.POSITIVE_INFINITY;
        for (int s = 0; s <= Search.INTERVALS; s++) {
            double time = Search.sample(from, to, s);
            evaluator.evaluate(time, segment.at(time), samples[s]);
            found = time < found && differs(samples[s]) ? time : found;
        }
        for (int s = 0; s < Search.INTERVALS && !segment.rough(); s += 2) {
            for (int i = 0; i < probe.length; i++) {
                double side = -Math.signum(samples[0][i]);
                if (Search.mayPeak(side * samples[s][i], side * samples[s + 1][i], side * samples[s + 2][i], 0)) {
                    found = Math.min(
                            found, graze(segment, i, side, Search.sample(from, to, s), Search.sample(from, to, s + 2)));
                }
            }
        }
        return found > to ? Double.NaN : Search.first(from, found, time -> differs(at(segment, time)));
    }

    /** A gap can cross zero and come back between two samples. */
    private double graze(Segment segment, int gap, double side, double from, double to) {
        double nearest = Search.peak(from, to, time -> side * at(segment, time)[gap]);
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
