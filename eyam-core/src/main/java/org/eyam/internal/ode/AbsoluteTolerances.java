package org.eyam.internal.ode;

import java.util.Arrays;
import java.util.BitSet;
import org.eyam.internal.compile.Evaluator;

/**
 * Each variable's own absolute tolerance, in proportion to its {@link TypicalSizes typical size}, so that a model's digits do
 * not depend on its units. A variable that is zero and has no inflow is dormant, and is judged when it first moves.
 * {@link LaneIntegrator} keeps the same tolerances for its lanes. For one thread.
 */
public final class AbsoluteTolerances {
    /** A variable whose first value or slope is less than this, or that an event cuts to this share, gets a new size. */
    static final double SMALL = 1e-3;

    /** The attempts at a step after which the tolerances catch up with variables that have grown. */
    static final int BETWEEN_WIDENINGS = 100;

    /** What so slight a relative change of the state does to a slope is taken for rounding error, with room to spare. */
    private static final double ROUNDING = 1e-13;

    /** Beside larger variables a small one is held this much less tightly, or a seed would slow every model of fractions. */
    private static final double BESIDE_LARGER = 100;

    private static final double GOLDEN = 0.6180339887498949;

    final double[] values;
    final BitSet dormant = new BitSet();

    private final OdeSystem equations;
    private final Tolerance tolerance;
    private final Evaluator evaluator;
    private final TypicalSizes typical;
    private final BitSet renewed = new BitSet();
    private final double[] point;
    private final double[] slopes;
    private final double[] perturbedSlopes;
    private int attempts;

    public AbsoluteTolerances(OdeSystem equations, Tolerance tolerance) {
        this(equations, tolerance, equations.formulas().evaluator());
    }

    /** @param evaluator of the equations, which the caller may use too */
    AbsoluteTolerances(OdeSystem equations, Tolerance tolerance, Evaluator evaluator) {
        this.equations = equations;
        this.tolerance = tolerance;
        this.evaluator = evaluator;
        typical = new TypicalSizes(equations, evaluator);
        values = new double[equations.slopes().size()];
        point = new double[values.length];
        slopes = new double[values.length];
        perturbedSlopes = new double[values.length];
        Arrays.fill(values, tolerance.absolute());
    }

    public void bind(double[] parameters) {
        evaluator.bind(parameters);
        typical.bind(parameters);
    }

    public double of(int variable) {
        return values[variable];
    }

    /** Its typical size as last estimated, up to 1. */
    double size(int variable) {
        return typical.sizes[variable] == TypicalSizes.UNKNOWN ? 1 : typical.sizes[variable];
    }

    /**
     * Takes the state at the start of a run.
     *
     * @param latest the last time before the next break
     */
    public void start(double time, double latest, double[] state) {
        attempts = 0;
        if (!tolerance.uniform()) {
            dormant.clear();
            dormant.or(equations.moving);
            renew(time, latest, state);
        }
    }

    /** Takes a state that an event may have changed, with one from shortly before. */
    public void restart(double time, double latest, double[] before, double[] state) {
        if (tolerance.uniform()) {
            return;
        }
        boolean small = false;
        for (int i = equations.moving.nextSetBit(0); i >= 0; i = equations.moving.nextSetBit(i + 1)) {
            if (Math.abs(state[i]) < SMALL * Math.min(1, Math.abs(before[i]))) {
                dormant.set(i);
                typical.sizes[i] = TypicalSizes.UNKNOWN;
                values[i] = tolerance.absolute();
            }
            small |= dormant.get(i) && wakesSmall(i, state[i]);
        }
        if (small) {
            renew(time, latest, state);
        }
    }

    /**
     * Takes the slopes at any stage of a step, and says whether the tolerances may have changed. The first slope that a dormant
     * variable has is its inflow alone, even in a step that turns out far too long.
     */
    public boolean awaken(double time, double latest, double[] stage, double[] stageSlopes) {
        boolean small = false;
        for (int i = dormant.nextSetBit(0); i >= 0; i = dormant.nextSetBit(i + 1)) {
            small |= wakesSmall(i, stageSlopes[i]);
        }
        if (!small) {
            return false;
        }
        Arrays.setAll(point, i -> dormant.get(i) ? 0 : stage[i]);
        renew(time, latest, point);
        // One that has a slope and no inflow holds only rounding error.
        for (int i = dormant.nextSetBit(0); i >= 0; i = dormant.nextSetBit(i + 1)) {
            dormant.set(i, stageSlopes[i] == 0);
        }
        return true;
    }

    /** Whether a dormant variable's first value or slope is small. A large one makes it an ordinary variable from now on. */
    private boolean wakesSmall(int i, double value) {
        if (Math.abs(value) >= SMALL) {
            dormant.clear(i);
            typical.sizes[i] = 1;
        }
        return value != 0 && Math.abs(value) < SMALL;
    }

    /** Estimates the sizes of the dormant variables, and sets their tolerances. */
    private void renew(double time, double latest, double[] state) {
        renewed.clear();
        renewed.or(dormant);
        typical.estimate(renewed, time, latest, state);
        for (int i = renewed.nextSetBit(0); i >= 0; i = renewed.nextSetBit(i + 1)) {
            dormant.set(i, typical.sizes[i] == TypicalSizes.UNKNOWN);
            values[i] = suited(size(i), typical.highest());
        }
        allowForRounding(time, state, values);
    }

    private double suited(double size, double highest) {
        return tolerance.absoluteFor(Math.max(size, Math.min(BESIDE_LARGER * size, highest)));
    }

    /** Counts an attempted step from a state, and says whether the tolerances may have changed. */
    public boolean attempt(double time, double[] state) {
        boolean due = ++attempts == BETWEEN_WIDENINGS;
        if (due) {
            attempts = 0;
            widen(time, state, values);
        }
        return due;
    }

    /** Raises tolerances to suit a state. */
    void widen(double time, double[] state, double[] tolerances) {
        double highest = 0;
        for (int i = equations.moving.nextSetBit(0); i >= 0; i = equations.moving.nextSetBit(i + 1)) {
            highest = Math.max(highest, Math.abs(state[i]));
        }
        for (int i = 0; i < tolerances.length; i++) {
            double wider = suited(Math.abs(state[i]), highest);
            tolerances[i] = wider > tolerances[i] ? wider : tolerances[i];
        }
        allowForRounding(time, state, tolerances);
    }

    /** A slope that is the difference of large terms is partly noise, which no step is short enough to follow. */
    private void allowForRounding(double time, double[] state, double[] tolerances) {
        boolean exposed = false;
        for (int i = 0; i < tolerances.length; i++) {
            exposed |= tolerances[i] < SMALL * tolerance.absolute() && !equations.proportional.get(i);
        }
        if (!exposed) {
            return;
        }
        evaluator.evaluate(time, state, slopes);
        // Each variable is moved by another share, so that the changes do not cancel.
        Arrays.setAll(point, i -> state[i] * (1 + ROUNDING * (4 * ((i + 1) * GOLDEN % 1) - 2)));
        evaluator.evaluate(time + ROUNDING * Math.abs(time), point, perturbedSlopes);
        for (int i = 0; i < tolerances.length; i++) {
            double noise = Math.min(tolerance.absolute(), Math.abs(perturbedSlopes[i] - slopes[i]));
            tolerances[i] = noise > tolerances[i] && !equations.proportional.get(i) ? noise : tolerances[i];
        }
    }
}
