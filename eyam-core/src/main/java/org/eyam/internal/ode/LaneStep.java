package org.eyam.internal.ode;

import java.util.BitSet;
import java.util.stream.Stream;
import org.eyam.internal.compile.Lane;
import org.eyam.internal.compile.LaneProgram;
import org.eyam.internal.compile.LaneTape;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/**
 * Writes one attempt of the {@link Integrator}'s explicit scheme, with its control of the step, as vector code for
 * equations that do not read the time. It mirrors the scalar code operation for operation: change both or neither. Where
 * that code would do anything unusual, the lane's time becomes NaN. A lane is flagged until its time reaches {@link #goal}.
 */
public final class LaneStep {
    /** The rows of each variable, of which there are so many: its value and slope, and the least value that is followed closely. */
    static final int VALUE = 0;

    static final int SLOPE = 1;
    static final int BAR = 2;
    /** What {@link ErrorScale} takes its size to be while it is not followed closely. */
    static final int FLOOR = 3;

    /** Its own absolute tolerance. */
    static final int ABSOLUTE = 4;

    /** While it is dormant, the size below which a first slope needs a new tolerance; otherwise zero. */
    static final int WAKING = 5;

    /** Then the five coefficients of its interpolant over the last step. */
    static final int CURVE = 6;

    private static final int PER_VARIABLE = 11;
    private static final ButcherTableau TABLEAU = ButcherTableau.DORMAND_PRINCE;
    private static final int LAST = TABLEAU.a().size();

    final int time;
    final int stepStart;
    final int length;
    final int growth;
    final int stiffSteps;
    final int relative;

    /** A watched variable below this is unusual. */
    final int least;

    final int goal;
    final int parameters;

    final OdeSystem equations;

    /** The variables that get an interpolant. */
    final BitSet wanted;

    private final int size;

    public LaneStep(OdeSystem equations, BitSet wanted) {
        this.equations = equations;
        this.wanted = wanted;
        size = equations.slopes().size();
        time = size * PER_VARIABLE;
        stepStart = time + 1;
        length = time + 2;
        growth = time + 3;
        stiffSteps = time + 4;
        relative = time + 5;
        least = time + 6;
        goal = time + 7;
        parameters = time + 8;
    }

    static int row(int variable, int part) {
        return variable * PER_VARIABLE + part;
    }

    /** @param watched the variables for which a value below zero is unusual */
    public LaneProgram compile(int parameterCount, BitSet watched) {
        LaneTape tape = new LaneTape();
        Lane now = Lane.row(tape, time);
        Lane reached = now.plus(Lane.row(tape, length));
        Lane h = reached.minus(now);
        Lane[] x = new Lane[size];
        Lane[][] k = new Lane[size][LAST + 1];
        for (int i = 0; i < size; i++) {
            x[i] = Lane.row(tape, row(i, VALUE));
            k[i][0] = Lane.row(tape, row(i, SLOPE));
        }
        Lane[][] stages = new Lane[LAST][size];
        for (int s = 0; s < LAST; s++) {
            Lane[] stage = stages[s];
            for (int i = 0; i < size; i++) {
                stage[i] = x[i].plus(h.times(TABLEAU.a().get(s).combine(k[i])));
            }
            tape.reading(slot -> stage[slot].node(), parameter -> tape.load(parameters + parameter));
            for (int i = 0; i < size; i++) {
                k[i][s + 1] = h.of(tape.value(equations.slopes().get(i)));
            }
        }
        Lane[] end = stages[LAST - 1];
        Lane error = error(h, x, end, k);
        Lane one = h.of(1);
        Lane trouble = stiffness(h, error, end, stages[LAST - 2], k).plus(error.minus(error));
        Lane below = Lane.row(tape, least);
        boolean kinked =
                Stream.of(Operator.MIN, Operator.MAX, Operator.ABS).anyMatch(Expr.sum(equations.slopes())::uses);
        for (int i = 0; i < size; i++) {
            if (wanted.get(i)) {
                interpolant(i, h, x[i], end[i], k[i]);
            }
            Lane kept = error.ifAtMost(one, end[i], x[i]);
            trouble = watched.get(i) ? trouble.plus(kept.minus(below).negative()) : trouble;
            if (equations.moving.get(i) && equations.proportional.get(i)) {
                // The bar is all but zero once a variable has had a size, and the scalar code must see it underflow.
                Lane size = kept.abs().plus(Lane.row(tape, row(i, BAR)));
                trouble = trouble.plus(size.minus(Tolerance.UNDERFLOW).negative());
            }
            if (equations.moving.get(i)) {
                // Smooth equations hardly ever wake a variable, so a cheaper test that leaves all such lanes will do.
                trouble = trouble.plus(
                        kinked
                                ? waking(i, k[i])
                                : Lane.row(tape, row(i, WAKING)).times(end[i].abs()));
            }
            kept.store(row(i, VALUE));
            error.ifAtMost(one, k[i][LAST], k[i][0]).store(row(i, SLOPE));
        }
        Lane factor = h.of(Integrator.SAFETY).over(error.sqrt().sqrt());
        Lane bounded = factor.ifLess(h.of(Integrator.MOST_SHRINKING), h.of(Integrator.MOST_SHRINKING), factor);
        Lane most = Lane.row(tape, growth);
        Lane next = h.times(most.ifLess(bounded, most, bounded));
        trouble = trouble.plus(h.minus(now.abs().times(1e-13).plus(1e-290)).negative());
        next.store(length);
        error.ifAtMost(one, h.of(Integrator.MOST_GROWTH), one).store(growth);
        now.store(stepStart);
        Lane then = trouble.ifEqual(h.of(0), error.ifAtMost(one, reached, now), h.of(Double.NaN));
        then.store(time);
        tape.flag(tape.toBits(then.ifLess(Lane.row(tape, goal), h.of(tape.fromBits(tape.loadBits(0))), h.of(0))
                .node()));
        return tape.compile(parameters + parameterCount, 1);
    }

    /** As {@link ErrorScale} has it, with the bar doing the work of its flags. */
    private Lane error(Lane h, Lane[] x, Lane[] end, Lane[][] k) {
        LaneTape tape = h.tape();
        Lane worst = h.of(0);
        Lane sum = worst;
        for (int i = 0; i < size; i++) {
            Lane allowed = Lane.row(tape, row(i, ABSOLUTE));
            if (equations.proportional.get(i)) {
                Lane bar = Lane.row(tape, row(i, BAR));
                Lane close = Lane.row(tape, relative)
                        .times(ErrorScale.LOOSER)
                        .times(bar.ifAtMost(x[i], x[i], Lane.row(tape, row(i, FLOOR))))
                        .plus(ErrorScale.NEGLIGIBLE);
                bar.ifAtMost(x[i], h.of(Double.MIN_VALUE), bar).store(row(i, BAR));
                allowed = close.ifLess(allowed, close, allowed);
            }
            Lane error = h.times(TABLEAU.error().combine(k[i]));
            Lane before = x[i].abs();
            Lane after = end[i].abs();
            Lane ratio =
                    error.abs().over(allowed.plus(Lane.row(tape, relative).times(after.ifLess(before, before, after))));
            worst = i == 0 ? ratio : worst.ifLess(ratio, ratio, worst);
            sum = i == 0 ? error.plus(after) : sum.plus(error.plus(after));
        }
        return worst.plus(sum.times(0));
    }

    /** Not zero where {@link AbsoluteTolerances#awaken} would judge the variable anew. */
    private static Lane waking(int i, Lane[] k) {
        Lane zero = k[0].of(0);
        Lane first = k[k.length - 1];
        for (int s = k.length - 2; s > 0; s--) {
            first = k[s].ifEqual(zero, first, k[s]);
        }
        Lane small = Lane.row(zero.tape(), row(i, WAKING));
        first.ifEqual(zero, small, zero).store(row(i, WAKING));
        return first.abs().ifLess(small, first.abs(), zero);
    }

    /** Counts the steps near the limit of stability, and gives 1 once the scalar code would switch to the stiff solver. */
    private Lane stiffness(Lane h, Lane error, Lane[] end, Lane[] stage, Lane[][] k) {
        Lane slopes = h.of(0);
        Lane states = h.of(0);
        for (int i = 0; i < size; i++) {
            slopes = slopes.plus(k[i][LAST].minus(k[i][LAST - 1]).abs());
            states = states.plus(end[i].minus(stage[i]).abs());
        }
        Lane known = Lane.row(h.tape(), stiffSteps);
        Lane less = known.minus(h.of(0).minus(known).negative());
        Lane judged = h.of(Integrator.NEAR_INSTABILITY).ifLess(h.times(slopes.over(states)), known.plus(1), less);
        error.ifAtMost(h.of(1), judged, known).store(stiffSteps);
        return judged.from(Integrator.STIFF_STEPS - 1).negative();
    }

    private static void interpolant(int i, Lane h, Lane start, Lane end, Lane[] k) {
        Lane rise = end.minus(start);
        Lane bend = h.times(k[0]).minus(rise);
        Lane[] parts = {
            start,
            rise,
            bend,
            rise.minus(h.times(k[LAST])).minus(bend),
            h.times(TABLEAU.dense().combine(k))
        };
        for (int part = 0; part < parts.length; part++) {
            parts[part].store(row(i, CURVE + part));
        }
    }
}
