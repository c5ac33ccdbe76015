package org.eyam.internal.ode;

import java.util.BitSet;
import org.eyam.internal.kernel.Lane;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.kernel.LaneTape;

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
    /** Then the five coefficients of its interpolant over the last step. */
    static final int CURVE = 3;

    private static final int PER_VARIABLE = 8;
    private static final double[][] A = {
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
    };
    private static final double[] ERROR = {
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40
    };
    private static final double[] QUARTIC = {
        -12715105075.0 / 11282082432.0,
        0,
        87487479700.0 / 32700410799.0,
        -10690763975.0 / 1880347072.0,
        701980252875.0 / 199316789632.0,
        -1453857185.0 / 822651844.0,
        69997945.0 / 29380423.0
    };

    final int time;
    final int stepStart;
    final int length;
    final int growth;
    final int evidence;
    /** What {@link ErrorScale} takes a variable's size to be while it is not followed closely. */
    final int floor;

    final int relative;
    final int absolute;
    final int goal;
    final int parameters;

    final Equations equations;

    /** The variables that get an interpolant. */
    final BitSet wanted;

    private final int size;

    public LaneStep(Equations equations, BitSet wanted) {
        this.equations = equations;
        this.wanted = wanted;
        size = equations.slopes().size();
        time = size * PER_VARIABLE;
        stepStart = time + 1;
        length = time + 2;
        growth = time + 3;
        evidence = time + 4;
        floor = time + 5;
        relative = time + 6;
        absolute = time + 7;
        goal = time + 8;
        parameters = time + 9;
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
        Lane[][] k = new Lane[size][A.length + 1];
        for (int i = 0; i < size; i++) {
            x[i] = Lane.row(tape, row(i, VALUE));
            k[i][0] = Lane.row(tape, row(i, SLOPE));
        }
        Lane[][] stages = new Lane[A.length][size];
        for (int s = 0; s < A.length; s++) {
            Lane[] stage = stages[s];
            for (int i = 0; i < size; i++) {
                stage[i] = x[i].plus(h.times(combine(A[s], k[i])));
            }
            tape.reading(slot -> stage[slot].node(), parameter -> tape.load(parameters + parameter));
            for (int i = 0; i < size; i++) {
                k[i][s + 1] = h.of(tape.value(equations.slopes().get(i)));
            }
        }
        Lane[] end = stages[A.length - 1];
        Lane error = error(h, x, end, k);
        Lane one = h.of(1);
        Lane trouble = stiffness(h, error, end, stages[A.length - 2], k).plus(error.minus(error));
        Lane below = Lane.row(tape, absolute).times(-100);
        for (int i = 0; i < size; i++) {
            if (wanted.get(i)) {
                interpolant(i, h, x[i], end[i], k[i]);
            }
            Lane kept = error.ifAtMost(one, end[i], x[i]);
            trouble = watched.get(i) ? trouble.plus(kept.minus(below).negative()) : trouble;
            kept.store(row(i, VALUE));
            error.ifAtMost(one, k[i][A.length], k[i][0]).store(row(i, SLOPE));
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

    private static Lane combine(double[] weights, Lane[] k) {
        Lane sum = k[0].times(weights[0]);
        for (int s = 1; s < weights.length; s++) {
            sum = weights[s] == 0 ? sum : sum.plus(k[s].times(weights[s]));
        }
        return sum;
    }

    /** As {@link ErrorScale} has it, with the bar doing the work of its flags. */
    private Lane error(Lane h, Lane[] x, Lane[] end, Lane[][] k) {
        LaneTape tape = h.tape();
        Lane worst = h.of(0);
        Lane sum = worst;
        for (int i = 0; i < size; i++) {
            Lane allowed = Lane.row(tape, absolute);
            if (equations.proportional.get(i)) {
                Lane bar = Lane.row(tape, row(i, BAR));
                Lane close = Lane.row(tape, relative)
                        .times(ErrorScale.LOOSER)
                        .times(bar.ifAtMost(x[i], x[i], Lane.row(tape, floor)))
                        .plus(ErrorScale.NEGLIGIBLE);
                bar.ifAtMost(x[i], h.of(Double.MIN_VALUE), bar).store(row(i, BAR));
                allowed = close.ifLess(allowed, close, allowed);
            }
            Lane error = h.times(combine(ERROR, k[i]));
            Lane before = x[i].abs();
            Lane after = end[i].abs();
            Lane ratio =
                    error.abs().over(allowed.plus(Lane.row(tape, relative).times(after.ifLess(before, before, after))));
            worst = i == 0 ? ratio : worst.ifLess(ratio, ratio, worst);
            sum = i == 0 ? error.plus(after) : sum.plus(error.plus(after));
        }
        return worst.plus(sum.times(0));
    }

    /** Gathers the evidence, and gives 1 once the scalar code would turn implicit. */
    private Lane stiffness(Lane h, Lane error, Lane[] end, Lane[] stage, Lane[][] k) {
        Lane slopes = h.of(0);
        Lane states = h.of(0);
        for (int i = 0; i < size; i++) {
            slopes = slopes.plus(k[i][A.length].minus(k[i][A.length - 1]).squared());
            states = states.plus(end[i].minus(stage[i]).squared());
        }
        Lane known = Lane.row(h.tape(), evidence);
        Lane less = known.minus(h.of(0).minus(known).negative());
        Lane judged = h.of(Integrator.NEAR_INSTABILITY)
                .ifLess(h.times(slopes.over(states).sqrt()), known.plus(1), less);
        error.ifAtMost(h.of(1), judged, known).store(evidence);
        return judged.from(Integrator.STIFF_STEPS - 1).negative();
    }

    private static void interpolant(int i, Lane h, Lane start, Lane end, Lane[] k) {
        Lane rise = end.minus(start);
        Lane bend = h.times(k[0]).minus(rise);
        Lane[] parts = {start, rise, bend, rise.minus(h.times(k[A.length])).minus(bend), h.times(combine(QUARTIC, k))};
        for (int part = 0; part < parts.length; part++) {
            parts[part].store(row(i, CURVE + part));
        }
    }
}
