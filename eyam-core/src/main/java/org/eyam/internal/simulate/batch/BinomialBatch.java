package org.eyam.internal.simulate.batch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.compile.ColumnEvaluator;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.binomial.BinomialColumns;
import org.eyam.internal.simulate.binomial.BinomialEngine;
import org.eyam.internal.simulate.run.CompiledModel;
import org.eyam.internal.simulate.run.Run;
import org.eyam.internal.simulate.step.FixedSteps;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.simulate.step.RunningMeasures;
import org.jspecify.annotations.Nullable;

/**
 * Runs of a binomial chain that take their steps together, held as one array for each slot. Each goes as a {@link Run}
 * would, unless it meets a bad rate, a capped probability, a huge count or a failing event: then it is no longer {@link
 * #isSound}, and the caller makes it again singly. For one thread.
 */
public final class BinomialBatch {
    /** Enough to repay the start of each loop, and few enough for the nearest caches. */
    public static final int SIZE = 256;

    /** Fewer runs than this are quicker one by one. */
    public static final int FEWEST = 12;

    private static final int MOST_ARRAYS = 20_000;

    private final CompiledModel compiled;
    private final Dynamics dynamics;

    /** Runs each one's events. */
    private final Run single;

    /** Keeps the time and the schedule of events for all. */
    private final Run clock;

    private final FixedSteps grid;
    private final double[][] slots;
    private final double[] state;
    private final BinomialColumns columns;
    private final ColumnEvaluator measured;
    private final ColumnEvaluator intensities;
    private final double[] quantities;
    private final RunningMeasures[] measures;
    private final Map<Integer, double[]> ownParameters;
    private double[] parameters = {};
    private double limit;

    /** @param parameters an array of {@link #SIZE} for each that differs among the runs, by its index */
    public BinomialBatch(CompiledModel compiled, MethodSettings settings, Map<Integer, double[]> parameters) {
        this.compiled = compiled;
        ownParameters = parameters;
        dynamics = compiled.dynamics;
        single = new Run(compiled, settings);
        clock = new Run(compiled, settings);
        grid = new FixedSteps(clock.state);
        slots = new double[dynamics.slots()][SIZE];
        state = new double[slots.length];
        columns = new BinomialColumns((BinomialEngine) compiled.engine, SIZE, slots, parameters);
        measured = new ColumnEvaluator(compiled.measures.along.values, SIZE, slots, parameters);
        intensities = new ColumnEvaluator(compiled.noises, SIZE, slots, parameters);
        quantities = new double[compiled.measures.kinds.length];
        measures = new RunningMeasures[quantities.length == 0 ? 0 : SIZE];
        Arrays.setAll(measures, run -> new RunningMeasures(compiled.measures.kinds));
    }

    /** Whether all of a model's runs take their steps at the same times. */
    public static boolean suits(CompiledModel compiled) {
        return compiled.engine instanceof BinomialEngine engine
                && engine.stoichiometry.count() + compiled.dynamics.slots() <= MOST_ARRAYS
                && compiled.events.conditions.expressions.isEmpty()
                && compiled.dynamics.model().events().stream()
                        .allMatch(event -> event.options().delay() == null)
                && compiled.dynamics.continuous().isEmpty()
                && compiled.dynamics.delays.isEmpty()
                && !compiled.timeline.readsState
                && !compiled.measures.along.timed;
    }

    /** Takes the numbers for the runs to come, which go no further than the horizon. */
    public void bind(Scenario scenario, double horizon) {
        parameters = dynamics.parameters(scenario);
        single.bind(scenario, horizon);
        clock.bind(scenario, horizon);
        columns.bind(parameters);
        measured.bind(parameters);
        intensities.bind(parameters);
    }

    /** Slot s of run i is {@code slots()[s][i]}. */
    public double[][] slots() {
        return slots;
    }

    /** Gives a run its stream, and makes it sound. */
    public void seed(int run, long seed, long number) {
        single.state.random.seed(seed, number);
        columns.streams.save(run, single.state.random);
        columns.faulty[run] = false;
    }

    /** Continues a run's stream in another. */
    public void copyStream(int run, RandomStream into) {
        columns.streams.load(run, into);
    }

    public boolean isSound(int run) {
        return !columns.faulty[run];
    }

    /** Starts the first {@code count} runs, which have been seeded. */
    public void start(int count) {
        for (int slot = 0; slot < slots.length; slot++) {
            Arrays.fill(slots[slot], clock.state.start[slot]);
        }
        for (RunningMeasures each : measures) {
            each.start(clock.state.startTime);
        }
        if (!compiled.startDraws.isEmpty()) {
            forEachRun(count, () -> {
                single.state.set(state);
                single.startDraws.drawStart(single.state.slots, single.state.random);
            });
        }
        clock.state.time = Math.nextDown(clock.state.startTime);
        clock.events.resume(null);
        arrive(clock.state.startTime, count);
        resume(clock.state.startTime);
    }

    /** Goes on from the slots as they have been set, at a time when all that was due has happened. */
    public void resume(double time) {
        clock.state.time = time;
        clock.events.resume(null);
        if (clock.noise != null) {
            clock.noise.restart();
        }
        restart();
    }

    private void restart() {
        limit = Math.min(clock.events.nextTime(), clock.state.discontinuities.nextBreak(time(), clock.state.start));
        grid.restart();
    }

    /** Where the last step ended. */
    public double time() {
        return clock.state.time;
    }

    /** Takes the first {@code count} runs through all the steps that end by a time. */
    public void advance(double to, int count) {
        while (time() < to) {
            if (clock.noise != null && clock.noise.isDue()) {
                clock.noise.draw(intensities, slots, columns.streams, columns.faulty, count);
            }
            double end = grid.end(limit);
            if (end > to) {
                columns.step(time(), 0, false, count);
                break;
            }
            hold(end, count);
            columns.step(time(), grid.length(time(), end), true, count);
            clock.state.time = end;
            if (end == limit) {
                arrive(end, count);
                restart();
            }
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        }
        for (double[] column : slots) {
            for (int i = 0; i < count; i++) {
                if (!(column[i] < WholeCounts.MOST / 2)) {
                    columns.faulty[i] = true;
                }
            }
        }
    }

    /** Lets the measures take the state as it is, from now until a time. */
    void hold(double until, int count) {
        if (measures.length > 0) {
            measured.evaluate(time(), count);
            for (int i = 0; i < count; i++) {
                for (int k = 0; k < quantities.length; k++) {
                    quantities[k] = measured.value(k, i);
                }
                measures[i].hold(time(), until, quantities);
            }
        }
    }

    @Nullable
    RunningMeasures measures(int run) {
        return measures.length == 0 ? null : measures[run];
    }

    /** Runs the events that are due at a time. */
    private void arrive(double time, int count) {
        boolean eventful = clock.events.nextTime() <= time;
        clock.state.time = time;
        if (!eventful) {
            return;
        }
        clock.events.resume(null);
        hold(time, count);
        forEachRun(count, () -> single.startAt(time, state));
    }

    /** Takes each run through an action, which finds its slots in {@link #state} and leaves them in {@link #single}. */
    private void forEachRun(int count, Runnable action) {
        for (int i = 0; i < count; i++) {
            for (int slot = 0; slot < slots.length; slot++) {
                state[slot] = slots[slot][i];
            }
            columns.streams.load(i, single.state.random);
            try {
                bindSingle(i);
                action.run();
            } catch (InputException | ComputationException toldSingly) {
                columns.faulty[i] = true;
            }
            columns.streams.save(i, single.state.random);
            for (int slot = 0; slot < slots.length; slot++) {
                slots[slot][i] = single.state.slots[slot];
            }
        }
    }

    private void bindSingle(int run) {
        if (!ownParameters.isEmpty()) {
            double[] own = parameters.clone();
            ownParameters.forEach((index, column) -> own[index] = column[run]);
            single.bind(own, clock.state.start, clock.state.startTime, clock.state.horizon);
        }
    }

    /** Takes the subjects of warnings that a run has given. Only the first run's are reported, so later ones stay sound. */
    void tolerate(Set<String> subjects) {
        List<State> states = compiled.dynamics.model().states();
        for (int slot = 0; slot < states.size() && !subjects.isEmpty(); slot++) {
            if (subjects.contains(states.get(slot).name())) {
                columns.tolerated.set(slot);
            }
        }
    }
}
