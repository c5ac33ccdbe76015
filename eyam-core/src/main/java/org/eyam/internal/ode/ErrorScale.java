package org.eyam.internal.ode;

import java.util.BitSet;

/**
 * The weighted maximum norm of a step's error. A population far below the absolute tolerance may still seed an epidemic, or
 * recover from a trough, so one that {@link ProportionalLosses} allows keeps some digits however small it is.
 */
public final class ErrorScale {
    /** A small population's relative tolerance is this many times the ordinary one. */
    static final double LOOSER = 1000;

    static final double NEGLIGIBLE = 1e-10 * Tolerance.UNDERFLOW;

    private final Tolerance tolerance;
    private final AbsoluteTolerances own;
    private final int[] proportional;
    private final double[] absolute;
    /** One that is only filling up from zero is not followed digit by digit until it has reached its {@link #floor}. */
    private final boolean[] established;

    private double seed;

    public ErrorScale(OdeSystem equations, Tolerance tolerance, AbsoluteTolerances own) {
        BitSet proportional = equations.proportional;
        int size = equations.slopes().size();
        this.tolerance = tolerance;
        this.own = own;
        this.proportional = new int[proportional.cardinality()];
        for (int k = 0, i = proportional.nextSetBit(0); i >= 0; i = proportional.nextSetBit(i + 1)) {
            this.proportional[k++] = i;
        }
        absolute = new double[size];
        established = new boolean[size];
    }

    /** Takes the state at the start of a run. */
    public void start(double[] state) {
        seed = 1;
        for (int i : proportional) {
            established[i] = false;
            seed = state[i] > 0 ? Math.min(seed, state[i]) : seed;
        }
    }

    /** The size at which a variable is established, and that it is taken to have until then. */
    double floor(int variable) {
        double size = own.size(variable);
        return (size < seed ? size : seed) / LOOSER;
    }

    /** Takes the state at the start of a step. */
    public void update(double[] state) {
        System.arraycopy(own.values, 0, absolute, 0, absolute.length);
        for (int i : proportional) {
            double size = state[i];
            if (!(established[i] && size > 0)) {
                established[i] |= size >= floor(i);
                size = established[i] && size > 0 ? size : floor(i);
            }
            double allowed = LOOSER * tolerance.relative() * size + NEGLIGIBLE;
            absolute[i] = allowed < absolute[i] ? allowed : absolute[i];
        }
    }

    /** A variable's absolute tolerance, as of the last {@link #update}. */
    public double absolute(int variable) {
        return absolute[variable];
    }

    /** The largest error in units of what is allowed; NaN if anything is not finite. */
    double norm(double[] error, double[] before, double[] after) {
        double worst = 0;
        double finite = 0;
        for (int i = 0; i < error.length; i++) {
            double a = Math.abs(before[i]);
            double b = Math.abs(after[i]);
            double ratio = Math.abs(error[i]) / (absolute[i] + tolerance.relative() * (a > b ? a : b));
            worst = ratio > worst ? ratio : worst;
            finite += 0 * (error[i] + b);
        }
        return worst + finite;
    }
}
