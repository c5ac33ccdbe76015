package org.eyam.internal.ode;

import org.eyam.internal.dynamics.DiscontinuityFinder;
import org.jspecify.annotations.Nullable;

/**
 * Adaptive step-size control, with stiffness detection that switches between {@link DormandPrince} and {@link Rodas}. It does
 * not know the output times or where the run ends, so neither can change a result. For one thread.
 */
public final class Integrator {
    /** The explicit scheme is stable up to 3.3, and accuracy alone keeps it well below this. */
    static final double NEAR_INSTABILITY = 1.5;

    static final double SAFETY = 0.87;
    static final double MOST_GROWTH = 10;
    static final double MOST_SHRINKING = 0.2;
    static final int STIFF_STEPS = 100;
    private static final int CALM_STEPS = 10;
    /** A jump in the slopes is crossed by a few steps of the least length; a singularity never is. */
    private static final int MOST_FORCED_STEPS = 50;

    /** How many times its estimate the error of a step over a jump can be, by the weights of the explicit scheme. */
    private static final double JUMP_MARGIN = 200;

    private final OdeSystem equations;
    private final IntegratorStep step;
    private final DormandPrince explicit;
    private @Nullable Rodas implicit;
    private EmbeddedMethod scheme;
    private double[] parameters = {};
    private double proposed;
    private double reached;

    /** Steps that begin before this may span a jump in the slopes. */
    private double strictUntil;

    private boolean stiff;
    private int stiffSteps;
    private int forced;
    private boolean fresh;

    public Integrator(OdeSystem equations, Tolerance tolerance) {
        this.equations = equations;
        this.step = new IntegratorStep(equations, tolerance);
        this.explicit = new DormandPrince(step);
        this.scheme = explicit;
    }

    public void bind(double[] values) {
        parameters = values;
        // It shares the step's evaluator.
        step.tolerances.bind(values);
        if (implicit != null) {
            implicit.bind(values);
        }
    }

    /** Resets the step size and the stiffness detection, so that a run does not depend on the one before. */
    public void reset() {
        proposed = Double.NaN;
        stiff = false;
        stiffSteps = 0;
        forced = 0;
    }

    /** Goes on from this state instead of the end of the last step. */
    public void moveTo(double time, double[] state) {
        if (time < reached) {
            // Steps that are always cut short must not keep growing, or their interpolants would lose all precision.
            proposed = Math.min(proposed, Math.max(4 * (time - step.time), step.length / 2));
        }
        reached = time;
        System.arraycopy(state, 0, step.end, 0, step.end.length);
        fresh = true;
        strictUntil = Double.NEGATIVE_INFINITY;
    }

    /**
     * Takes one step.
     *
     * @param limit the next break, which it will not pass
     * @param discontinuities keeps it from striding over a smooth pulse
     * @return the time reached, or NaN if no step can be taken
     */
    public double advance(double limit, DiscontinuityFinder discontinuities) {
        begin(limit);
        double least = 8 * Math.max(Math.ulp(step.time), Double.MIN_NORMAL);
        double length = discontinuities.resolve(step.time, proposed, step.start);
        double mostGrowth = MOST_GROWTH;
        while (true) {
            length = Math.max(length, least);
            boolean last = step.time + length >= limit;
            reached = last ? limit : step.time + length;
            step.length = reached - step.time;
            if (step.tolerances.attempt(step.time, step.start)) {
                step.scale.update(step.start);
            }
            double error = scheme.attempt(step) * (step.time < strictUntil ? JUMP_MARGIN : 1);
            boolean shortest = step.length <= 1.5 * least;
            if (error <= 1 || shortest && !Double.isNaN(error) && ++forced <= MOST_FORCED_STEPS) {
                forced = shortest ? forced : 0;
                double next = step.length * Math.min(mostGrowth, factor(error));
                proposed = last && mostGrowth > 1 ? Math.max(next, proposed) : next;
                detectStiffness();
                return reached;
            }
            if (shortest) {
                moveTo(step.time, step.start);
                return Double.NaN;
            }
            length = step.length * factor(error);
            mostGrowth = 1;
        }
    }

    /**
     * Redoes the last step with a tighter tolerance, because a discontinuity in it may make its error far larger than the
     * estimate. Returns false if the step had that tolerance already.
     */
    public boolean redoStep() {
        if (step.time < strictUntil) {
            return false;
        }
        double end = reached;
        moveTo(step.time, step.start);
        strictUntil = end;
        return true;
    }

    IntegratorStep begin(double limit) {
        step.time = reached;
        step.latest = Math.nextDown(limit);
        if (Double.isNaN(proposed)) {
            step.tolerances.start(step.time, step.latest, step.end);
        } else if (fresh) {
            step.tolerances.restart(step.time, step.latest, step.start, step.end);
        }
        System.arraycopy(step.end, 0, step.start, 0, step.start.length);
        if (fresh) {
            step.slope(0, step.start, step.startSlope);
            fresh = false;
        } else {
            System.arraycopy(step.endSlope, 0, step.startSlope, 0, step.start.length);
        }
        if (Double.isNaN(proposed)) {
            step.scale.start(step.start);
        }
        step.scale.update(step.start);
        proposed = Double.isNaN(proposed) ? firstLength() : proposed;
        Rodas rodas = stiff ? rodas() : null;
        stiff = rodas != null && rodas.linearise(step);
        scheme = rodas != null && stiff ? rodas : explicit;
        return step;
    }

    /** The length of the next attempt. */
    double proposed() {
        return proposed;
    }

    /** A hundredth of the time in which the state would change by its own size. */
    private double firstLength() {
        double size = step.scale.norm(step.start, step.start, step.start);
        double speed = step.scale.norm(step.startSlope, step.start, step.start);
        double length = 0.01 * size / speed;
        return length > 0 && length < Double.POSITIVE_INFINITY ? Math.min(length, 1) : 1e-4;
    }

    /** The error grows about as the fourth or fifth power of the length; the fourth root needs no slow call. */
    private static double factor(double error) {
        return Double.isNaN(error) ? 0.25 : Math.max(MOST_SHRINKING, SAFETY / Math.sqrt(Math.sqrt(error)));
    }

    private void detectStiffness() {
        double stiffness = scheme.stiffness(step);
        boolean other = stiff ? stiffness < 1 : stiffness > NEAR_INSTABILITY;
        stiffSteps = other ? stiffSteps + 1 : Math.max(0, stiffSteps - 1);
        if (stiffSteps >= (stiff ? CALM_STEPS : STIFF_STEPS)) {
            stiff = !stiff;
            stiffSteps = 0;
        }
    }

    private @Nullable Rodas rodas() {
        Jacobian jacobian = equations.jacobian();
        if (implicit == null && jacobian != null) {
            implicit = new Rodas(jacobian, step.start.length);
            implicit.bind(parameters);
        }
        return implicit;
    }

    /** The state at a time within the last step. */
    public void interpolate(double time, double[] out) {
        if (time == reached) {
            System.arraycopy(step.end, 0, out, 0, out.length);
        } else {
            scheme.interpolate(step, (time - step.time) / step.length, out);
        }
    }
}
