package org.eyam.internal.fit.mcmc;

import java.util.concurrent.CancellationException;
import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.fit.optimise.Matrices;
import org.eyam.internal.fit.optimise.Objective;
import org.eyam.internal.random.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * The no-U-turn sampler (NUTS; Hoffman and Gelman, 2014), with multinomial sampling and the generalised criterion (Betancourt,
 * 2017). Momenta are in the coordinates in which the metric is the identity. For one thread.
 */
final class NutsKernel {
    /** A trajectory whose energy rises by this much has diverged. */
    private static final double DIVERGENT = 1000;

    /** @param force the gradient in the metric's coordinates */
    record Point(double[] v, double value, double[] gradient, double[] force, double[] momentum) {
        double energy() {
            return value + Matrices.dot(momentum, momentum) / 2;
        }

        Point with(double[] other) {
            return new Point(v, value, gradient, force, other);
        }
    }

    /** A stretch of a trajectory, which is extended past its last point. */
    private record Tree(Point first, Point last, Point chosen, double[] momenta, double logWeight) {
        Tree reversed() {
            return new Tree(last, first, chosen, momenta, logWeight);
        }
    }

    private final Objective objective;
    private final SoftBounds bounds;
    private final Metric metric;
    private final RandomStream random;

    // Of the last transition.
    private double energy;
    private double acceptances;
    private int leapfrogs;
    private boolean diverged;

    NutsKernel(Objective objective, SoftBounds bounds, Metric metric, RandomStream random) {
        this.objective = objective;
        this.bounds = bounds;
        this.metric = metric;
        this.random = random;
    }

    Point at(double[] v) {
        double[] gradient = new double[v.length];
        double value = bounds.gradientAt(objective, v, gradient);
        return new Point(v, value, gradient, metric.whitenGradient(gradient), new double[0]);
    }

    /** Halves a step until one leapfrog step keeps the energy roughly. */
    double stableStep(Point from, double step) {
        Point start = from.with(Matrices.standardNormal(from.v.length, random));
        double length = step;
        while (length > 1e-12 && !(leapfrog(start, length).energy() < start.energy() + 2)) {
            length /= 2;
        }
        return length;
    }

    /** The next draw, from a trajectory of at most 2^depth steps. */
    Point transition(Point from, double step, int mostDepth) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        Point start = from.with(Matrices.standardNormal(from.v.length, random));
        energy = start.energy();
        acceptances = 0;
        leapfrogs = 0;
        diverged = false;
        Tree whole = new Tree(start, start, start, start.momentum, 0);
        double signed = step;
        for (int depth = 0; depth < mostDepth; depth++) {
            if (random.uniform() < 0.5) {
                whole = whole.reversed();
                signed = -signed;
            }
            Tree more = build(whole.last, signed, depth);
            if (more == null) {
                break;
            }
            boolean turned = turns(whole, more);
            // The newer half is favoured, which moves the chain further.
            whole = join(whole, more, whole.logWeight - more.logWeight < random.exponential());
            if (turned) {
                break;
            }
        }
        return whole.chosen;
    }

    /** Null if it diverges or turns back within itself. */
    private @Nullable Tree build(Point from, double step, int depth) {
        if (depth == 0) {
            Point next = leapfrog(from, step);
            double rise = next.energy() - energy;
            leapfrogs++;
            diverged = !(rise < DIVERGENT);
            acceptances += diverged ? 0 : StrictMath.exp(-Math.max(0, rise));
            return diverged ? null : new Tree(next, next, next, next.momentum, -rise);
        }
        Tree near = build(from, step, depth - 1);
        Tree far = near == null ? null : build(near.last, step, depth - 1);
        if (near == null || far == null || turns(near, far)) {
            return null;
        }
        return join(
                near,
                far,
                SpecialFunctions.logSumExp(near.logWeight, far.logWeight) - far.logWeight < random.exponential());
    }

    private static Tree join(Tree near, Tree far, boolean chooseFar) {
        return new Tree(
                near.first,
                far.last,
                chooseFar ? far.chosen : near.chosen,
                Matrices.plus(near.momenta, 1, far.momenta),
                SpecialFunctions.logSumExp(near.logWeight, far.logWeight));
    }

    /** Over both together, or over either with one more point, which catches a turn at the seam. */
    private static boolean turns(Tree near, Tree far) {
        return turns(near.first, far.last, Matrices.plus(near.momenta, 1, far.momenta))
                || turns(near.first, far.first, Matrices.plus(near.momenta, 1, far.first.momentum))
                || turns(near.last, far.last, Matrices.plus(far.momenta, 1, near.last.momentum));
    }

    private static boolean turns(Point one, Point other, double[] momenta) {
        return Matrices.dot(one.momentum, momenta) <= 0 || Matrices.dot(other.momentum, momenta) <= 0;
    }

    private Point leapfrog(Point from, double step) {
        double[] half = Matrices.plus(from.momentum, -step / 2, from.force);
        Point next = at(Matrices.plus(from.v, step, metric.colour(half)));
        return next.with(Matrices.plus(half, -step / 2, next.force));
    }

    /** The mean chance with which a Metropolis step would have accepted the last trajectory's points. */
    double acceptance() {
        return acceptances / leapfrogs;
    }

    int leapfrogs() {
        return leapfrogs;
    }

    boolean diverged() {
        return diverged;
    }
}
