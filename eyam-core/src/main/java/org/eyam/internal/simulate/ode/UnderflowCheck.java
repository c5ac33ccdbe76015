package org.eyam.internal.simulate.ode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Event;
import org.eyam.internal.ode.ProportionalLosses;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Warns when a population has fallen too low for a double to follow, and could grow back within the run. It would then return too
 * early, from rounding error, or never, from zero. For one thread.
 */
final class UnderflowCheck implements SegmentCheck {
    private static final String SUBJECT = "an underflow";

    /** Above this a population is ordinary again. One that gets there by way of {@link #GRADUAL} was not seeded afresh. */
    private static final double RETURNED = 1e-60;

    private static final double GRADUAL = 1e-30;

    /** Growth by fewer powers of e than this leaves what underflowed below {@link #RETURNED}. */
    private static final double HARMLESS_GROWTH = 500;

    /** The equations are linear in a population of this size. */
    private static final double PROBE = 1e-100;

    private static final int MOST_SAMPLES = 61;
    private static final int MOST_EVALUATIONS = 20_000;

    /** If some of the populations can grow, so can all of them together, so a large model is judged by a part. */
    private static final int MOST_POPULATIONS = 500;

    private final RunState run;
    private final boolean stochastic;
    private final int[] watched;

    /** By slot: whether it has had a size to fall from. One that is filling up from zero has lost nothing. */
    private final boolean[] present;

    private final BitSet lost = new BitSet();
    private double[] parameters = {};
    private @Nullable Linearisation linearisation;
    private double firstLoss;
    private double nextSample;

    /** @param stochastic whether the method takes the transitions at random, which leaves only the {@code dX/dt} to watch */
    UnderflowCheck(RunState run, boolean stochastic) {
        this.run = run;
        this.stochastic = stochastic;
        BitSet slots = run.dynamics.continuous();
        if (!stochastic) {
            slots.or(run.dynamics.jumping());
        }
        watched = new int[slots.cardinality()];
        for (int k = 0, slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            watched[k++] = slot;
        }
        present = new boolean[run.slots.length];
    }

    @Override
    public void bind(double[] values) {
        parameters = values;
    }

    @Override
    public void reset() {
        Arrays.fill(present, false);
        lost.clear();
    }

    @Override
    public void observe(Segment segment, double to) {
        for (int slot : watched) {
            double size = run.slots[slot];
            if (size >= Tolerance.UNDERFLOW) {
                present[slot] = true;
            } else if (present[slot]) {
                present[slot] = false;
                // Only an event takes it to zero at once.
                if (size > 0) {
                    lose(slot);
                }
            }
        }
        if (!lost.isEmpty() && !run.warnings.containsKey(SUBJECT)) {
            follow(segment, to);
        }
    }

    private void lose(int slot) {
        // These act outside the Jacobian, so there is no telling how much it will grow.
        if (!run.dynamics.delays.isEmpty() || isMultiplied(slot)) {
            warn(slot, "a delay or an event may make it grow again");
        } else if (linearisation().proportional.get(slot)) {
            if (lost.isEmpty()) {
                firstLoss = run.time;
                nextSample = run.time;
            }
            lost.set(slot);
        }
    }

    /** Whether an event multiplies it, and does not seed it afresh. */
    private boolean isMultiplied(int slot) {
        double[] probed = run.slots.clone();
        probed[slot] = PROBE;
        for (Event event : run.dynamics.model().events()) {
            for (int k = 0; k < event.assignments().size(); k++) {
                if (run.dynamics.lower(event.assignments().get(k).target()).index() == slot) {
                    double after = run.dynamics.assignedValues(event).get(k).evaluate(run.time, probed, parameters);
                    if (after > PROBE && after < GRADUAL) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void follow(Segment segment, double to) {
        for (int slot = lost.nextSetBit(0); slot >= 0; slot = lost.nextSetBit(slot + 1)) {
            if (run.slots[slot] > RETURNED) {
                if (run.slots[slot] < GRADUAL && warnOfGrowth(run.time, run.slots, 0)) {
                    return;
                }
                lost.clear(slot);
            }
        }
        double span = run.horizon - firstLoss;
        while (!lost.isEmpty() && nextSample <= to && span > 0) {
            if (warnOfGrowth(nextSample, segment.at(Math.max(run.time, nextSample)), HARMLESS_GROWTH / span)) {
                return;
            }
            int samples = Math.max(4, Math.min(MOST_SAMPLES, MOST_EVALUATIONS / lost.cardinality()));
            double next = Math.max(Math.nextUp(nextSample), nextSample + span / samples);
            nextSample = nextSample < run.horizon ? Math.min(run.horizon, next) : Double.POSITIVE_INFINITY;
        }
    }

    /** Warns if the lost populations would grow at more than a rate, and says whether it did. */
    private boolean warnOfGrowth(double time, double[] state, double rate) {
        int slot = linearisation().growing(time, state, rate);
        if (slot >= 0) {
            warn(slot, "by time " + Numbers.rounded(time, 3) + " it can grow again");
        }
        return slot >= 0;
    }

    private void warn(int slot, String growth) {
        run.warnings.putIfAbsent(
                SUBJECT,
                "`" + run.dynamics.model().states().get(slot).name() + "` has fallen below "
                        + Numbers.brief(Tolerance.UNDERFLOW) + ", which is too small to follow, and " + growth
                        + ", so it may return at the wrong time or not at all; give it a small inflow, or write its"
                        + " equation for its logarithm");
    }

    private Linearisation linearisation() {
        if (linearisation == null) {
            linearisation = new Linearisation(stochastic ? run.dynamics.flows() : run.dynamics.drift());
        }
        return linearisation;
    }

    /** The equations of the lost populations near zero. */
    private final class Linearisation {
        final BitSet proportional;
        private final Evaluator slopes;

        Linearisation(List<Expr> equations) {
            proportional = ProportionalLosses.of(equations);
            slopes = Formulas.of(equations).evaluator();
        }

        /**
         * One of them that grows at more than a rate, or -1. They can only feed each other, so none does just if the rate less their
         * Jacobian is an M-matrix, which has positive pivots.
         */
        int growing(double time, double[] state, double rate) {
            int[] slots = lost.stream().limit(MOST_POPULATIONS).toArray();
            double[][] matrix = shiftedJacobian(time, state, slots, rate);
            for (int k = 0; k < slots.length; k++) {
                if (matrix[k][k] < 0) {
                    return slots[k];
                }
                for (int i = k + 1; i < slots.length && matrix[k][k] > 0; i++) {
                    double factor = matrix[i][k] / matrix[k][k];
                    for (int j = k + 1; j < slots.length && factor != 0; j++) {
                        matrix[i][j] -= factor * matrix[k][j];
                    }
                }
            }
            return -1;
        }

        /** The rate less the Jacobian, transposed. */
        private double[][] shiftedJacobian(double time, double[] state, int[] slots, double rate) {
            double[] point = state.clone();
            lost.stream().forEach(slot -> point[slot] = 0);
            double[] inflow = new double[point.length];
            double[] moved = new double[point.length];
            slopes.bind(parameters);
            slopes.evaluate(time, point, inflow);
            double[][] matrix = new double[slots.length][slots.length];
            for (int j = 0; j < slots.length; j++) {
                point[slots[j]] = PROBE;
                slopes.evaluate(time, point, moved);
                point[slots[j]] = 0;
                for (int i = 0; i < slots.length; i++) {
                    matrix[j][i] = (i == j ? rate : 0) - (moved[slots[i]] - inflow[slots[i]]) / PROBE;
                }
            }
            return matrix;
        }
    }
}
