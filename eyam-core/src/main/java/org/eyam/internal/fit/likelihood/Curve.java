package org.eyam.internal.fit.likelihood;

import java.util.List;
import java.util.Objects;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.ode.Tolerance;
import org.eyam.internal.simulate.Recording;
import org.eyam.internal.simulate.Run;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The likelihood along the solution of a deterministic method. For one thread. */
public final class Curve implements Likelihood {
    /** Below this many times the absolute tolerance, a mean has too few right digits for its logarithm. */
    private static final double FAINT = 1e5;

    private static final double FINEST = 1e-200;
    private static final long MOST_FINE_STEPS = 10_000;

    private final Subject subject;
    private final Evidence evidence;
    private final Recording recording;
    private @Nullable Swarm fine;

    public Curve(Subject subject) {
        this.subject = subject;
        evidence = subject.evidence();
        recording = new Recording(subject.plan(), subject.tuning(), evidence.times());
    }

    /** The arguments of every cell, in a new array. */
    public double[] solve(Scenario scenario) {
        double[] arguments = recording.bind(scenario).record(0, 1).rows().clone();
        for (int at = 0; at < arguments.length; at += 2 * evidence.width()) {
            evidence.tidy(arguments, at);
        }
        return arguments;
    }

    /**
     * The same, but where a case is seen and almost none expected, solved again to a purely relative tolerance, and with
     * each count begun afresh so that it is not the difference of two large totals.
     */
    public double[] solveForTails(Scenario scenario) {
        double[] arguments = solve(scenario);
        Tolerance tolerance = subject.tuning().tolerance();
        boolean faint = false;
        for (int cell = 0; cell < arguments.length / 2; cell++) {
            Law law = evidence.law(cell);
            faint |= law.isPositive()
                    && evidence.values()[cell] > 0
                    && Math.abs(law.centre(arguments[2 * cell], arguments[2 * cell + 1]))
                            < FAINT * tolerance.absolute();
        }
        if (!faint || subject.tuning().fixedStep()) {
            return arguments;
        }
        if (fine == null) {
            fine = new Swarm(subject.tuned(new Tolerance(tolerance.relative(), FINEST), MOST_FINE_STEPS), 1, 1);
        }
        try {
            double[] finer = new double[arguments.length];
            int width = 2 * evidence.width();
            fine.begin(scenario, 0, null);
            for (int row = 0; row < evidence.times().length; row++) {
                int at = row * width;
                Swarm.Observer keeper =
                        (only, shown, random) -> System.arraycopy(Objects.requireNonNull(shown), 0, finer, at, width);
                fine.move(evidence.times()[row], new int[1], 1, () -> keeper);
            }
            return finer;
        } catch (InputException | ComputationException tooFine) {
            return arguments;
        }
    }

    /** The last solution's steps and warnings. */
    public Run run() {
        return recording.run();
    }

    public double logDensity(double[] arguments) {
        double sum = 0;
        for (int row = 0; row < evidence.times().length; row++) {
            sum += evidence.logDensity(row, arguments, 2 * row * evidence.width());
        }
        return sum;
    }

    /** What least squares holds against each cell. */
    public double[] centres(double[] arguments) {
        double[] centres = new double[arguments.length / 2];
        for (int cell = 0; cell < centres.length; cell++) {
            centres[cell] = evidence.law(cell).centre(arguments[2 * cell], arguments[2 * cell + 1]);
        }
        return centres;
    }

    @Override
    public Outcome at(Scenario scenario, long seed) {
        double[] arguments = solveForTails(scenario);
        double value = logDensity(arguments);
        for (int cell = 0; value == Double.NEGATIVE_INFINITY && cell < arguments.length / 2; cell++) {
            double y = evidence.values()[cell];
            double a = arguments[2 * cell];
            double b = arguments[2 * cell + 1];
            if (!Double.isNaN(y) && evidence.law(cell).logDensity(y, a, b) == value) {
                String given = evidence.law(cell) == Law.BINOMIAL
                        ? "has " + Numbers.brief(a) + " trials with probability " + Numbers.brief(b)
                        : "expects " + Numbers.brief(a);
                return new Outcome(
                        value,
                        0,
                        List.of(evidence.datum(cell) + ", which is impossible where the model " + given
                                + "; check that row and the starting sizes, or add a small background to the mean"));
            }
        }
        return Outcome.of(value);
    }
}
