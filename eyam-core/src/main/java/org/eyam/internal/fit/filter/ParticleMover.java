package org.eyam.internal.fit.filter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.compile.ColumnEvaluator;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.fit.likelihood.FitProblem;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.batch.BinomialBatch;
import org.eyam.internal.simulate.run.AuxiliaryState;
import org.eyam.internal.simulate.run.Run;
import org.jspecify.annotations.Nullable;

/** Moves particles from one generation to the next, singly or as a {@link BinomialBatch}. For one thread. */
final class ParticleMover {
    /**
     * One propagation step of all the particles.
     *
     * @param number counted from 0
     * @param seed from which each particle gets its stream
     */
    record Move(int number, long seed, double time, int[] parents, ParticleStates before, ParticleStates after) {}

    private final FitProblem problem;
    private final Dynamics dynamics;
    private final @Nullable ParameterPerturbation guide;
    private final Run run;
    private final Evaluator shown;
    private final double[] state;
    private final double[] arguments;
    private final RandomStream own = new RandomStream();

    // The parameters that differ among the particles: their indices, their formulas and their values for one particle.
    private final int[] varying;
    private final Evaluator varyingFormulas;
    private final double[] varyingValues;

    /** The same by index, for each particle of a batch. */
    private final Map<Integer, double[]> varyingColumns = new HashMap<>();

    private final double[][] columnsInOrder;
    private double[] parameters = {};
    private @Nullable BinomialBatch batch;
    private @Nullable ColumnEvaluator shownColumns;

    /** The scenario that the batch has yet to be given. */
    private @Nullable Scenario unbound;

    ParticleMover(FitProblem problem, @Nullable ParameterPerturbation guide) {
        this.problem = problem;
        this.guide = guide;
        dynamics = problem.plan().dynamics();
        run = new Run(problem.plan(), problem.settings());
        shown = problem.arguments().evaluator();
        state = new double[dynamics.slots()];
        arguments = new double[problem.observations().argumentCount()];
        varying = guide == null ? new int[0] : guide.parameters().indices;
        varyingFormulas = (guide == null ? Formulas.of(List.of()) : guide.parameters().values).evaluator();
        varyingValues = new double[varying.length];
        columnsInOrder = new double[varying.length][BinomialBatch.SIZE];
        for (int k = 0; k < varying.length; k++) {
            varyingColumns.put(varying[k], columnsInOrder[k]);
        }
    }

    void bind(Scenario scenario, double horizon) {
        unbound = scenario;
        parameters = dynamics.parameters(scenario);
        run.bind(scenario, horizon);
        shown.bind(parameters);
        varyingFormulas.bind(parameters);
    }

    /** The same as {@link #moveOne} for each. No run of such a model stops, so all stand at one time. */
    void moveTogether(Move move, int from, int to, Particles.Observer observer) {
        BinomialBatch runs = batch();
        double[][] columns = runs.slots();
        int count = to - from;
        for (int i = from; i < to; i++) {
            runs.seed(i - from, move.seed, i);
            if (guide != null) {
                perturb(guide, move, i);
                for (int k = 0; k < varying.length; k++) {
                    columnsInOrder[k][i - from] = varyingValues[k];
                }
            }
        }
        if (move.number == 0) {
            runs.start(count);
        } else {
            move.before.gather(move.parents, from, to, columns);
            runs.resume(move.before.times[move.parents[from]]);
        }
        runs.advance(move.time, count);
        for (int slot = 0; slot < state.length; slot++) {
            if (dynamics.resets(slot, move.time)) {
                Arrays.fill(move.after.slots[slot], from, to, 0);
            } else {
                System.arraycopy(columns[slot], 0, move.after.slots[slot], from, count);
            }
        }
        Arrays.fill(move.after.times, from, to, runs.time());
        Arrays.fill(move.after.auxiliary, from, to, null);
        Objects.requireNonNull(shownColumns).evaluate(move.time, count);
        for (int i = from; i < to; i++) {
            if (runs.isSound(i - from)) {
                showColumn(runs, i, i - from, observer);
            } else {
                moveOne(move, i, observer);
            }
        }
    }

    private void showColumn(BinomialBatch runs, int particle, int place, Particles.Observer observer) {
        for (int k = 0; k < arguments.length; k++) {
            arguments[k] = Objects.requireNonNull(shownColumns).value(k, place);
        }
        problem.observations().clamp(arguments, 0);
        runs.copyStream(place, own);
        try {
            observer.accept(particle, arguments, own);
        } catch (InputException | ComputationException badPoint) {
            if (guide == null) {
                throw badPoint;
            }
            observer.accept(particle, null, own);
        }
    }

    private BinomialBatch batch() {
        if (batch == null || shownColumns == null) {
            batch = new BinomialBatch(problem.plan(), problem.settings(), varyingColumns);
            shownColumns = new ColumnEvaluator(problem.arguments(), BinomialBatch.SIZE, batch.slots(), varyingColumns);
        }
        if (unbound != null) {
            batch.bind(unbound, run.state.horizon);
            shownColumns.bind(dynamics.parameters(unbound));
            unbound = null;
        }
        return batch;
    }

    private void perturb(ParameterPerturbation guiding, Move move, int particle) {
        own.seed(move.seed, -1L - particle);
        varyingFormulas.evaluate(0, guiding.perturb(move.number, move.parents[particle], particle, own), varyingValues);
    }

    void moveOne(Move move, int particle, Particles.Observer observer) {
        if (guide == null) {
            advance(move, particle);
            observer.accept(particle, arguments, run.random());
            return;
        }
        try {
            perturb(guide, move, particle);
            // Only the first move needs the starting sizes.
            if (move.number == 0 || guide.needsScenarios()) {
                run.bind(guide.scenario(move.number, particle), run.state.horizon);
            }
            for (int k = 0; k < varying.length; k++) {
                parameters[varying[k]] = varyingValues[k];
            }
            run.bind(parameters, run.state.start, run.state.startTime, run.state.horizon);
            shown.bind(parameters);
            advance(move, particle);
            observer.accept(particle, arguments, own);
        } catch (InputException | ComputationException badPoint) {
            move.after.auxiliary[particle] = AuxiliaryState.STOPPED;
            observer.accept(particle, null, own);
        }
    }

    private void advance(Move move, int particle) {
        int parent = move.parents[particle];
        if (move.number == 0) {
            run.start(move.seed, particle);
        } else {
            for (int slot = 0; slot < state.length; slot++) {
                state[slot] = move.before.slots[slot][parent];
            }
            run.random().seed(move.seed, particle);
            run.resume(move.before.times[parent], state, move.before.auxiliary[parent]);
        }
        double[] reached = run.pause(move.time);
        shown.evaluate(move.time, reached, arguments);
        problem.observations().clamp(arguments, 0);
        for (int slot = 0; slot < state.length; slot++) {
            move.after.slots[slot][particle] = dynamics.resets(slot, move.time) ? 0 : reached[slot];
        }
        move.after.times[particle] = run.time();
        move.after.auxiliary[particle] = run.auxiliaryState();
    }
}
