package org.eyam.internal.fit.likelihood;

import java.util.concurrent.CancellationException;
import org.eyam.error.ComputationException;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.SpecialFunctions;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.LogMass;

/**
 * The exact likelihood where the data tell how often each transition fired between rows. Only the lattice of those counts
 * matters (Ho and others, 2018), and uniformisation follows it without a subtraction. For one thread.
 */
public final class EventCountLikelihood implements Likelihood {
    /** Of one row. */
    public static final int MOST_POINTS = 4_000_000;

    /** Updates of a point in one row: a few minutes. */
    private static final double MOST_WORK = 2e11;

    private static final double LOG_ERROR = -32;
    private static final int STEPS_PER_SCALING = 8;

    private final FitProblem problem;
    private final Dynamics dynamics;
    private final Evaluator rates;

    public EventCountLikelihood(FitProblem problem) {
        this.problem = problem;
        dynamics = problem.plan().dynamics();
        rates = problem.rates().evaluator();
    }

    @Override
    public Outcome at(Scenario scenario, long seed) {
        Observations observations = problem.observations();
        EventCounts eventCounts = EventCounts.of(problem, scenario);
        if (eventCounts == null || eventCounts.largest() > MOST_POINTS) {
            throw new ComputationException("at these values the data do not settle the numbers of events");
        }
        rates.bind(dynamics.parameters(scenario));
        double total = 0;
        double time = scenario.startTime();
        for (int row = 0; row < observations.times().length; row++) {
            if (row == eventCounts.firings().length) {
                return Outcome.impossible(observations, row);
            }
            if (observations.hasDatum(row)) {
                total += new Lattice(eventCounts.states()[row], eventCounts.firings()[row], time)
                        .logProbability(observations.times()[row] - time);
                time = observations.times()[row];
            }
            if (total == Double.NEGATIVE_INFINITY) {
                return Outcome.impossible(observations, row);
            }
        }
        return Outcome.of(total);
    }

    /** The lattice between two rows, from no firings at point 0 to all of them at the last. */
    private final class Lattice {
        private final int[] strides;
        private final int size;

        /** By transition, the rate into each point from the one a stride before. */
        private final double[][] inflows;

        /** The total rate out of each point, and then the chance of staying for a step. */
        private final double[] stays;

        private double fastest;
        private boolean reachable;

        Lattice(double[] start, int[] firings, double time) {
            strides = new int[firings.length];
            int points = 1;
            for (int j = 0; j < firings.length; j++) {
                strides[j] = points;
                points *= firings[j] + 1;
            }
            size = points;
            inflows = new double[firings.length][size];
            stays = new double[size];
            double[] state = start.clone();
            double[] here = new double[firings.length];
            int[] fired = new int[firings.length];
            for (int point = 0; point < size; point++) {
                reachable = point == 0;
                for (double[] inflow : inflows) {
                    reachable |= inflow[point] > 0;
                }
                if (reachable) {
                    rates.evaluate(time, state, here);
                    for (int j = 0; j < here.length; j++) {
                        if (!(here[j] >= 0 && Double.isFinite(here[j]))) {
                            throw dynamics.badRate(j, here[j], time, state);
                        }
                        stays[point] += here[j];
                        if (fired[j] < firings[j]) {
                            inflows[j][point + strides[j]] = here[j];
                        }
                    }
                    fastest = Math.max(fastest, stays[point]);
                }
                for (int j = 0; j < fired.length; j++) {
                    boolean carry = fired[j] == firings[j];
                    EventCounts.fire(dynamics.jumps().get(j), carry ? -fired[j] : 1, state);
                    fired[j] = carry ? 0 : fired[j] + 1;
                    if (!carry) {
                        break;
                    }
                }
            }
        }

        /** The logarithm of the chance of being at the last point after a time. */
        double logProbability(double duration) {
            if (!reachable || size == 1) {
                return reachable ? -fastest * duration : Double.NEGATIVE_INFINITY;
            }
            double mean = fastest * duration;
            if (mean * size > MOST_WORK) {
                throw new ComputationException("the rates are too fast for the exact likelihood; use smaller ones, or"
                        + " --likelihood particle");
            }
            for (int point = 0; point < size; point++) {
                stays[point] = (fastest - stays[point]) / fastest;
                for (double[] inflow : inflows) {
                    inflow[point] /= fastest;
                }
            }
            return uniformise(mean);
        }

        /** Adds up, over the Poisson number of steps, the chance of being at the last point. */
        private double uniformise(double mean) {
            double[] mass = new double[size];
            double[] next = new double[size];
            double[] shifted = new double[size];
            mass[0] = 1;
            double logScale = 0;
            double logSum = Double.NEGATIVE_INFINITY;
            for (int step = 1; ; step += STEPS_PER_SCALING) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException();
                }
                double logWeight = logScale + LogMass.poisson(step, mean);
                double weight = 1;
                double sum = 0;
                for (int k = 1; k <= STEPS_PER_SCALING; k++) {
                    step(mass, next, shifted);
                    double[] spare = mass;
                    mass = next;
                    next = spare;
                    sum += weight * mass[size - 1];
                    weight *= mean / (step + k);
                }
                logSum = SpecialFunctions.logSumExp(logSum, logWeight + StrictMath.log(sum));
                double left = rescale(mass);
                logScale += StrictMath.log(left);
                double ahead = step + STEPS_PER_SCALING;
                double logTail =
                        ahead > mean ? LogMass.poisson(ahead, mean) - StrictMath.log1p(-mean / (ahead + 1)) : 0;
                boolean lost = logSum == Double.NEGATIVE_INFINITY && ahead > 2 * mean + size;
                if (left == 0 || lost || logScale + logTail < logSum + LOG_ERROR) {
                    return logSum;
                }
            }
        }

        /** The JIT uses vector instructions only where all arrays share one index, hence the shifted copy. */
        private void step(double[] mass, double[] next, double[] shifted) {
            for (int point = 0; point < next.length; point++) {
                next[point] = stays[point] * mass[point];
            }
            for (int j = 0; j < strides.length; j++) {
                System.arraycopy(mass, 0, shifted, strides[j], size - strides[j]);
                addProducts(inflows[j], shifted, next);
            }
        }
    }

    private static void addProducts(double[] a, double[] b, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * b[i];
        }
    }

    /** Makes the masses add up to 1, so that small chances do not underflow, and returns what they added up to. */
    private static double rescale(double[] mass) {
        double total = 0;
        for (double value : mass) {
            total += value;
        }
        double factor = 1 / total;
        for (int i = 0; i < mass.length; i++) {
            mass[i] *= factor;
        }
        return Double.isFinite(factor) ? total : 0;
    }
}
