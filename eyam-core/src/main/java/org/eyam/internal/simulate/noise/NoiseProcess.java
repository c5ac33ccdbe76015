package org.eyam.internal.simulate.noise;

import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.internal.compile.ColumnEvaluator;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.WhiteNoise;
import org.eyam.internal.random.CountColumns;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.FixedSteps;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.text.Numbers;

/**
 * A run's white noises. Each is drawn as a step of {@code --dt} begins, and not before, so a particle that is resampled at
 * that time still draws its own. For one thread.
 */
public final class NoiseProcess {
    private final RunState run;
    private final FixedSteps grid;
    private final Evaluator evaluator;
    private final double[] intensities;
    private final int[] slots;
    private final WhiteNoise[] kinds;
    private final RandomStream own = new RandomStream();

    /** When the next values are due. */
    private double due;

    /** @param formulas the {@link #intensities} */
    public NoiseProcess(Formulas formulas, RunState run) {
        this.run = run;
        grid = new FixedSteps(run);
        evaluator = formulas.evaluator();
        intensities = new double[formulas.size()];
        List<Expr> noises = run.dynamics.random.noises;
        slots = noises.stream().mapToInt(run.dynamics.random::slot).toArray();
        kinds = noises.stream().map(noise -> noise.kind(WhiteNoise.class)).toArray(WhiteNoise[]::new);
    }

    /** The intensity of each of a model's noises. */
    public static Formulas intensities(Dynamics dynamics) {
        return Formulas.of(dynamics.lower(
                dynamics.random.noises.stream().map(noise -> noise.arg(1)).toList()));
    }

    public void bind(double[] parameters) {
        evaluator.bind(parameters);
    }

    /** Goes on from the run's time. Within a step, the slots hold its values. */
    public void restart() {
        grid.restart();
        due = grid.stepStart() == run.time ? run.time : grid.stepEnd();
    }

    public double nextTime() {
        return due;
    }

    public boolean isDue() {
        return run.time >= due;
    }

    /** Draws the run's values for the step that begins now. */
    public void draw() {
        double step = beginStep();
        evaluator.evaluate(run.time, run.slots, intensities);
        for (int k = 0; k < slots.length; k++) {
            if (!isSound(intensities[k])) {
                throw new ComputationException("the intensity of " + name(k) + " is "
                        + Numbers.brief(intensities[k]) + " at time " + Numbers.brief(run.time)
                        + "; it must be a finite number that is not negative");
            }
            run.slots[slots[k]] = sample(k, run.random.nextLong(), intensities[k], step);
        }
    }

    /**
     * The same for many runs that stand at this run's time.
     *
     * @param faulty is set for a run whose intensity is not sound
     */
    public void draw(ColumnEvaluator formulas, double[][] columns, CountColumns streams, boolean[] faulty, int count) {
        double step = beginStep();
        formulas.evaluate(run.time, count);
        for (int k = 0; k < slots.length; k++) {
            double[] column = columns[slots[k]];
            for (int i = 0; i < count; i++) {
                double intensity = formulas.value(k, i);
                faulty[i] |= !isSound(intensity);
                column[i] = sample(k, streams.nextLong(i), isSound(intensity) ? intensity : 0, step);
            }
        }
    }

    private double beginStep() {
        due = grid.end(Double.POSITIVE_INFINITY);
        return grid.length(grid.stepStart(), due);
    }

    private static boolean isSound(double intensity) {
        return intensity >= 0 && intensity < 1e100;
    }

    /** A stream of its own keeps runs with other intensities in step, however many numbers a draw takes. */
    private double sample(int noise, long key, double intensity, double step) {
        own.branch(key);
        return kinds[noise].draw(own, intensity, step);
    }

    /** A part of a model that is filtered apart has no names for its noises. */
    private String name(int noise) {
        return run.dynamics.model().noises().stream()
                .filter(let -> run.dynamics.random.slot(let.arg(0)) == slots[noise])
                .findFirst()
                .map(let -> "the noise `" + let.name() + "`")
                .orElse("a noise");
    }
}
