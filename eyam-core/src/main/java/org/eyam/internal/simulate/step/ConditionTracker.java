package org.eyam.internal.simulate.step;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.DiscontinuityFinder;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;

/** Evaluates some expressions along a trajectory, in pieces that end wherever a comparison in them may switch. For one thread. */
public final class ConditionTracker {
    /** The part that all threads share. */
    public static final class CompiledConditions {
        public final List<Expr> expressions;
        public final TimeDependence timeline;
        public final boolean timed;
        public final Formulas values;
        private final Formulas gaps;
        private final List<Expr> equalities;
        private final Formulas equalityGaps;
        /** The values, with equality i taken to hold if the slot after the run's own, plus i, is set. */
        private final Formulas atEquality;

        public CompiledConditions(List<Expr> lowered, Dynamics dynamics) {
            expressions = lowered;
            values = Formulas.of(lowered);
            timeline = new TimeDependence(lowered, dynamics.moving());
            timed = Expr.sum(lowered).uses(Operator.TIME);
            equalities = ThresholdCrossings.comparisons(lowered);
            gaps = ThresholdCrossings.gaps(ThresholdCrossings.reading(equalities, dynamics.moving()));
            equalities.removeIf(node -> node.op() != Operator.EQ && node.op() != Operator.NE);
            equalityGaps = ThresholdCrossings.gaps(equalities);
            Map<Expr, Expr> replaced = new HashMap<>();
            for (Expr equality : equalities) {
                Expr touched = Expr.state(dynamics.slots() + replaced.size());
                replaced.put(
                        equality,
                        Expr.of(Operator.IF, touched, equality.op() == Operator.EQ ? Expr.ONE : Expr.ZERO, equality));
            }
            atEquality = replaced.isEmpty()
                    ? values
                    : Formulas.of(new Rewriter(node -> replaced.getOrDefault(node, node)).apply(lowered));
        }
    }

    private static final List<Operator> STEPS = List.of(
            Operator.MOD,
            Operator.FLOOR,
            Operator.CEIL,
            Operator.ROUND,
            Operator.IF,
            Operator.SERIES,
            Operator.INTERPOLATE);

    private final CompiledConditions compiled;
    private final Evaluator values;
    private final Evaluator atEquality;
    private final ThresholdCrossings crossings;
    private final ThresholdCrossings equalities;
    private final DiscontinuityFinder discontinuities;
    private final double[] out;
    private final double[] flaggedSlots;
    private double nextBreak;

    public ConditionTracker(CompiledConditions compiled, int slots) {
        this.compiled = compiled;
        values = compiled.values.evaluator();
        atEquality = compiled.atEquality.evaluator();
        crossings = new ThresholdCrossings(compiled.gaps);
        equalities = new ThresholdCrossings(compiled.equalityGaps);
        discontinuities = compiled.timeline.discontinuities();
        out = new double[compiled.values.size()];
        flaggedSlots = new double[compiled.equalities.isEmpty() ? 0 : slots + compiled.equalities.size()];
    }

    public void bind(double[] parameters) {
        if (out.length > 0) {
            values.bind(parameters);
            atEquality.bind(parameters);
            crossings.bind(parameters);
            equalities.bind(parameters);
            discontinuities.bind(parameters);
        }
    }

    /** After a start or an event, either of which can move the breaks. */
    public void restart() {
        nextBreak = Double.NEGATIVE_INFINITY;
    }

    public double nextBreak(double time, double[] state) {
        if (nextBreak <= time) {
            nextBreak = compiled.timed ? discontinuities.nextBreak(time, state) : Double.POSITIVE_INFINITY;
        }
        return nextBreak;
    }

    /** Whether the values are the same from one break to the next. */
    public boolean steady(Segment segment) {
        return segment.holds() && !compiled.timeline.isSmooth();
    }

    /** The end of the next piece: a stretch that is smooth, and in which no comparison turns. */
    public double pieceEnd(Segment segment, double from, double to) {
        double[] state = segment.at(from);
        double end = Math.min(to, nextBreak(from, state));
        if (steady(segment)) {
            return end;
        }
        double length =
                discontinuities.resolve(from, segment.holds() ? Math.max(1, Math.abs(from)) : Double.MAX_VALUE, state);
        end = Math.min(end, Math.max(from + length, Math.nextUp(from)));
        double crossing = crossings.first(segment, from, end);
        return Double.isNaN(crossing) ? end : crossing;
    }

    /** The array is good until the next call. */
    public double[] values(double time, double[] state) {
        values.evaluate(time, state, out);
        return out;
    }

    /** The values at the end of a piece, where two sides that have just passed each other count as equal. */
    public double[] passing(Segment segment, double time) {
        int count = compiled.equalities.size();
        int slots = flaggedSlots.length - count;
        if (count == 0) {
            return values(time, segment.at(time));
        }
        System.arraycopy(equalities.at(segment, Math.nextDown(time)), 0, flaggedSlots, slots, count);
        double[] after = equalities.at(segment, time);
        for (int i = 0; i < count; i++) {
            boolean passed = Math.signum(flaggedSlots[slots + i]) * Math.signum(after[i]) < 0;
            flaggedSlots[slots + i] = passed && !jumped(compiled.equalities.get(i), after[i], time) ? 1 : 0;
        }
        System.arraycopy(segment.at(time), 0, flaggedSlots, 0, slots);
        atEquality.evaluate(time, flaggedSlots, out);
        return out;
    }

    /** {@code mod(t, 7) == 3} changes sides at 7 without being equal. */
    private static boolean jumped(Expr equality, double gap, double time) {
        return STEPS.stream().anyMatch(equality::uses) && Math.abs(gap) > 1e-9 * Math.max(1, Math.abs(time));
    }
}
