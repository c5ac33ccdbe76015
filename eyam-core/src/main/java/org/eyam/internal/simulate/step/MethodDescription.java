package org.eyam.internal.simulate.step;

import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.Stepping;
import org.eyam.internal.dynamics.TimeDependence;

/**
 * All that the rest of Eyam knows of a method. Each engine describes itself once, and the command line, the workbench, the
 * errors and the manual's table read it from there.
 *
 * @param name as the command line writes it
 * @param title as a menu shows it
 * @param chain the Markov chain that it samples exactly, whose probabilities can also be computed
 * @param engine with a public constructor of {@link Dynamics} and {@link TimeDependence}
 * @param paired whether each transition has a random process of its own, which the engine's constructor is then told by a third
 *     argument
 */
public record MethodDescription(
        String name,
        String title,
        Nature nature,
        StepRule step,
        MarkovChain chain,
        Class<? extends Engine> engine,
        boolean paired) {
    public MethodDescription(
            String name,
            String title,
            Nature nature,
            StepRule step,
            MarkovChain chain,
            Class<? extends Engine> engine) {
        this(name, title, nature, step, chain, engine, false);
    }

    /** What its populations are. Whole counts allow no fractional start, coefficient or assignment. */
    public enum Nature {
        DETERMINISTIC,
        COUNTS,
        DIFFUSION
    }

    /** What {@code --dt} means to it. */
    public enum StepRule {
        /** It chooses its own steps. */
        NONE,
        /** The longest leap, if it is given. */
        LONGEST,
        /** A fixed step along the slopes at its start. */
        STRAIGHT,
        /** A fixed step, within which rows are interpolated. */
        INTERPOLATED,
        /** A fixed step, which is shortened to meet data and counts. */
        SHORTENED,
        /** A fixed step that defines the model, and so cannot be changed. */
        PART_OF_MODEL
    }

    /** The kinds of Markov chain that the exact solver knows. */
    public enum MarkovChain {
        NONE,
        CONTINUOUS,
        ONE_EVENT,
        BINOMIAL
    }

    public boolean isStochastic() {
        return nature != Nature.DETERMINISTIC;
    }

    /** Whether it cannot do without a {@code --dt}. */
    public boolean needsStep() {
        return step != StepRule.NONE && step != StepRule.LONGEST;
    }

    /** Whether the rates at the start of a fixed step hold throughout it. */
    public boolean holdsRates() {
        return needsStep() && step != StepRule.INTERPOLATED;
    }

    /** The form that keeps runs of the same number close. A method with fixed steps does that as it is. */
    public MethodDescription forPairs() {
        return new MethodDescription(name, title, nature, step, chain, engine, isStochastic() && !needsStep());
    }

    public Stepping stepping() {
        return isStochastic() ? Stepping.STOCHASTIC : holdsRates() ? Stepping.EULER : Stepping.CURVE;
    }

    /** Its engine for one model. */
    public Engine prepare(Dynamics dynamics, TimeDependence timeline) {
        try {
            return paired
                    ? engine.getConstructor(Dynamics.class, TimeDependence.class, boolean.class)
                            .newInstance(dynamics, timeline, true)
                    : engine.getConstructor(Dynamics.class, TimeDependence.class)
                            .newInstance(dynamics, timeline);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof RuntimeException refusal) {
                throw refusal;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new LinkageError("cannot make " + engine, e);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
