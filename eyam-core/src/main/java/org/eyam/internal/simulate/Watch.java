package org.eyam.internal.simulate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.kernel.Clock;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.kernel.Timeline;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Rewriter;

/** Follows some expressions along a run, stopping wherever a comparison in them may turn. For one thread. */
final class Watch {
    /** The part that all threads share. */
    static final class Shape {
        final List<Expr> expressions;
        final Timeline timeline;
        final boolean timed;
        private final Formulas values;
        private final Formulas gaps;
        private final List<Expr> equalities;
        private final Formulas equalityGaps;
        /** The values, with equality i taken to hold if the slot after the run's own, plus i, is set. */
        private final Formulas touching;

        Shape(List<Expr> lowered, Dynamics dynamics) {
            expressions = lowered;
            values = Formulas.of(lowered);
            timeline = new Timeline(lowered, dynamics.moving());
            timed = Expr.sum(lowered).uses(Op.TIME);
            equalities = Crossings.comparisons(lowered);
            gaps = Crossings.gaps(Crossings.reading(equalities, dynamics.moving()));
            equalities.removeIf(node -> node.op() != Op.EQ && node.op() != Op.NE);
            equalityGaps = Crossings.gaps(equalities);
            Map<Expr, Expr> replaced = new HashMap<>();
            for (Expr equality : equalities) {
                Expr touched = Expr.state(dynamics.slots() + replaced.size());
                replaced.put(
                        equality, Expr.of(Op.IF, touched, equality.op() == Op.EQ ? Expr.ONE : Expr.ZERO, equality));
            }
            touching = replaced.isEmpty()
                    ? values
                    : Formulas.of(new Rewriter(node -> replaced.getOrDefault(node, node)).apply(lowered));
        }
    }

    private static final List<Op> STEPS = List.of(Op.MOD, Op.FLOOR, Op.CEIL, Op.ROUND, Op.IF, Op.SERIES);

    private final Shape shape;
    private final Evaluator values;
    private final Evaluator touching;
    private final Crossings crossings;
    private final Crossings equalities;
    private final Clock clock;
    private final double[] out;
    private final double[] flagged;
    private double nextBreak;

    Watch(Shape shape, int slots) {
        this.shape = shape;
        values = shape.values.evaluator();
        touching = shape.touching.evaluator();
        crossings = new Crossings(shape.gaps);
        equalities = new Crossings(shape.equalityGaps);
        clock = shape.timeline.clock();
        out = new double[shape.values.size()];
        flagged = new double[slots + shape.equalities.size()];
    }

    void bind(double[] parameters) {
        if (out.length > 0) {
            values.bind(parameters);
            touching.bind(parameters);
            crossings.bind(parameters);
            equalities.bind(parameters);
            clock.bind(parameters);
        }
    }

    /** After a start or an event, either of which can move the breaks. */
    void restart() {
        nextBreak = Double.NEGATIVE_INFINITY;
    }

    double nextBreak(double time, double[] state) {
        if (nextBreak <= time) {
            nextBreak = shape.timed ? clock.nextBreak(time, state) : Double.POSITIVE_INFINITY;
        }
        return nextBreak;
    }

    /** Whether the values are the same from one break to the next. */
    boolean steady(Segment segment) {
        return segment.holds() && !shape.timeline.glides();
    }

    /** The end of the next piece: a stretch that is smooth, and in which no comparison turns. */
    double pieceEnd(Segment segment, double from, double to) {
        double[] state = segment.at(from);
        double end = Math.min(to, nextBreak(from, state));
        if (steady(segment)) {
            return end;
        }
        double length = clock.resolve(from, segment.holds() ? Math.max(1, Math.abs(from)) : Double.MAX_VALUE, state);
        end = Math.min(end, Math.max(from + length, Math.nextUp(from)));
        double crossing = crossings.first(segment, from, end);
        return Double.isNaN(crossing) ? end : crossing;
    }

    /** The array is good until the next call. */
    double[] values(double time, double[] state) {
        values.evaluate(time, state, out);
        return out;
    }

    /** The values at the end of a piece, where two sides that have just passed each other count as equal. */
    double[] passing(Segment segment, double time) {
        int count = shape.equalities.size();
        int slots = flagged.length - count;
        if (count == 0) {
            return values(time, segment.at(time));
        }
        System.arraycopy(equalities.at(segment, Math.nextDown(time)), 0, flagged, slots, count);
        double[] after = equalities.at(segment, time);
        for (int i = 0; i < count; i++) {
            boolean passed = Math.signum(flagged[slots + i]) * Math.signum(after[i]) < 0;
            flagged[slots + i] = passed && !jumped(shape.equalities.get(i), after[i], time) ? 1 : 0;
        }
        System.arraycopy(segment.at(time), 0, flagged, 0, slots);
        touching.evaluate(time, flagged, out);
        return out;
    }

    /** {@code mod(t, 7) == 3} changes sides at 7 without being equal. */
    private static boolean jumped(Expr equality, double gap, double time) {
        return STEPS.stream().anyMatch(equality::uses) && Math.abs(gap) > 1e-9 * Math.max(1, Math.abs(time));
    }
}
