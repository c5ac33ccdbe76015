package org.eyam.internal.fit.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.distribution.Support;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.run.Recording;
import org.eyam.internal.simulate.run.Run;
import org.jspecify.annotations.Nullable;

/** The likelihood along the solution of a deterministic method. For one thread. */
public final class TrajectoryLikelihood implements Likelihood {
    /** Below this many times the absolute tolerance, a mean has too few right digits for its logarithm. */
    private static final double TINY_MEAN = 1e5;

    private static final double FINEST = 1e-200;
    private static final long MOST_FINE_STEPS = 10_000;

    private final FitProblem problem;
    private final Observations observations;
    private final Recording recording;
    private @Nullable Run fine;

    public TrajectoryLikelihood(FitProblem problem) {
        this.problem = problem;
        observations = problem.observations();
        recording = new Recording(problem.plan(), problem.settings(), observations.times());
    }

    /** The arguments of every datum, in a new array. */
    public double[] solve(Scenario scenario) {
        return arguments(recording.bind(scenario).record(0, 1).rows());
    }

    /** The same from a run's rows, which it clamps. */
    public double[] arguments(double[] rows) {
        for (int at = 0; at < rows.length; at += observations.argumentCount()) {
            observations.clamp(rows, at);
        }
        return byDatum(rows);
    }

    /** Whether a case is seen where so few are expected that the solver's absolute error matters. */
    public boolean hasTinyMean(double[] arguments) {
        double tiny = TINY_MEAN * problem.settings().tolerance().absolute();
        for (int datum = 0;
                datum < observations.values().length && !problem.settings().fixedStep();
                datum++) {
            Distribution distribution = observations.distribution(datum);
            if (distribution.support() != Support.REAL
                    && observations.values()[datum] > 0
                    && Math.abs(distribution.centre(arguments, observations.offset(datum))) < tiny) {
                return true;
            }
        }
        return false;
    }

    private double[] byDatum(double[] rows) {
        int[] cells = observations.observed().cells();
        double[] arguments = new double[observations.offset(cells.length)];
        for (int datum = 0; datum < cells.length; datum++) {
            System.arraycopy(
                    rows,
                    observations.offset(cells[datum]),
                    arguments,
                    observations.offset(datum),
                    observations.distribution(datum).arity());
        }
        return arguments;
    }

    /**
     * The same, but accurate in the tails. Where a case is seen and almost none expected, it solves again to a purely
     * relative tolerance, with each count begun afresh so that it is not the difference of two large totals.
     */
    public double[] solveForTails(Scenario scenario) {
        double[] arguments = solve(scenario);
        Tolerance tolerance = problem.settings().tolerance();
        if (!hasTinyMean(arguments)) {
            return arguments;
        }
        if (fine == null) {
            fine = new Run(
                    problem.plan(),
                    problem.tuned(new Tolerance(tolerance.relative(), FINEST), MOST_FINE_STEPS)
                            .settings());
        }
        try {
            int width = observations.argumentCount();
            double[] finer = new double[width * observations.times().length];
            Dynamics dynamics = problem.plan().dynamics();
            Evaluator shown = problem.arguments().evaluator(dynamics.parameters(scenario));
            double[] own = new double[width];
            fine.bind(scenario, observations.lastTime());
            fine.start(0, 1);
            for (int row = 0; row < observations.times().length; row++) {
                double time = observations.times()[row];
                double[] slots = fine.pause(time);
                shown.evaluate(time, slots, own);
                observations.clamp(own, 0);
                System.arraycopy(own, 0, finer, row * width, width);
                Arrays.setAll(slots, slot -> dynamics.resets(slot, time) ? 0 : slots[slot]);
                fine.resume(fine.time(), slots, fine.auxiliaryState());
            }
            return byDatum(finer);
        } catch (InputException | ComputationException tooFine) {
            return arguments;
        }
    }

    /** The last solution's steps and warnings. */
    public Run run() {
        return recording.run();
    }

    /** What least squares compares with each datum. */
    public double[] centres(double[] arguments) {
        double[] centres = new double[observations.values().length];
        Arrays.setAll(centres, datum -> observations.distribution(datum).centre(arguments, observations.offset(datum)));
        return centres;
    }

    @Override
    public Outcome at(Scenario scenario, long seed) {
        double[] arguments = solveForTails(scenario);
        double sum = 0;
        List<String> warnings = new ArrayList<>();
        for (int datum = 0; datum < observations.values().length; datum++) {
            int at = observations.offset(datum);
            sum += observations.observed().has(datum) ? observations.checkedLogDensity(datum, arguments, at) : 0;
            if (sum == Double.NEGATIVE_INFINITY && warnings.isEmpty()) {
                warnings.add(observations.datum(datum) + ", which is impossible where the model "
                        + observations.distribution(datum).prediction(arguments, at)
                        + "; check that row and the starting sizes, or add a small background to the mean");
            }
        }
        return new Outcome(sum, 0, warnings);
    }
}
