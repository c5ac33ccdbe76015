package org.eyam.internal.simulate.run;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.eyam.error.InputException;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.delay.Delays;
import org.eyam.internal.simulate.events.EventExecutor;
import org.eyam.internal.simulate.events.RunEvents;
import org.eyam.internal.simulate.noise.DrawSampler;
import org.eyam.internal.simulate.noise.NoiseProcess;
import org.eyam.internal.simulate.ode.SegmentCheck;
import org.eyam.internal.simulate.step.FusedLoop;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.simulate.step.PartialStep;
import org.eyam.internal.simulate.step.RunFailures;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The simulation loop for a {@link CompiledModel} under any method: it takes the stepper's segments of the trajectory and
 * applies breaks, noise, delays, events, stops and measures. Bind it to a scenario, start it, and advance it. For one thread.
 */
public final class Run {
    private static final int BETWEEN_CHECKS = 4096;

    public final RunState state;
    public final RunEvents events;
    public final TrajectoryMeasures measures;

    /** Hears now and then, in a long run, what share of its time span has been covered. */
    public @Nullable DoubleConsumer watcher;

    private final CompiledModel compiled;
    public final Stepper stepper;
    public final @Nullable FusedLoop loop;
    private final SegmentCheck[] checks;
    public final @Nullable NoiseProcess noise;
    public final DrawSampler startDraws;
    private final @Nullable Delays delays;
    private final boolean measuring;
    private final boolean conditional;
    private double rateBreak;
    private double limit;
    private boolean planned;
    private double end;
    private boolean cut;
    private boolean stopped;
    private long nextCheck;

    /** Conditions are not followed past this time, so that a paused run's events know nothing of its future. */
    private double pauseTime;

    /** The {@link #loop} has found that nothing happens before this time. NaN once anything else has changed the run. */
    private double stillUntil;

    /** The {@link #quietUntil} of the loop's last call. */
    private double quiet;

    public Run(CompiledModel compiled, MethodSettings settings) {
        this.compiled = compiled;
        state = new RunState(compiled.dynamics, settings, compiled.timeline.discontinuities());
        state.trial = this::trial;
        stepper = compiled.engine.stepper(state);
        events = new RunEvents(compiled.events, state);
        measures = new TrajectoryMeasures(compiled.measures, state.slots.length);
        loop = compiled.fused == null
                ? null
                : compiled.fused.create(stepper, state, events.executor.previous, measures.running);
        noise = compiled.noises.size() == 0 ? null : new NoiseProcess(compiled.noises, state);
        startDraws = new DrawSampler(compiled.startDraws, state);
        delays = compiled.delays == null ? null : new Delays(compiled.delays, state);
        if (delays != null) {
            events.afterChange = delays::afterJump;
        }
        checks = SegmentCheck.of(state);
        measuring = compiled.measures.kinds.length > 0;
        conditional = events.hasConditions();
    }

    private void trial(MethodSettings settings, double[] parameters, int runs, Consumer<RunState> visitor) {
        Run trial = new Run(new CompiledModel(compiled.dynamics, settings.method(), List.of(), List.of()), settings);
        trial.bind(parameters, state.start, state.startTime, state.horizon);
        for (int k = 1; k <= runs; k++) {
            for (trial.start(0, k); trial.plan() <= state.horizon; trial.commit()) {
                visitor.accept(trial.state);
            }
        }
    }

    /** Takes the numbers for the runs to come, which will not be followed past {@code horizon}. */
    public void bind(Scenario scenario, double horizon) {
        double[] start = compiled.dynamics.start(scenario, compiled.counts());
        bind(compiled.dynamics.parameters(scenario), start, scenario.startTime(), horizon);
    }

    public void bind(double[] parameters, double[] start, double startTime, double horizon) {
        MethodSettings settings = state.settings;
        if ((horizon - startTime) / settings.dt() > (double) settings.maxEvents()) {
            throw new InputException("--dt " + Numbers.brief(settings.dt()) + " makes "
                    + Numbers.brief(Math.ceil((horizon - startTime) / settings.dt()))
                    + " steps in a run, past --max-events (" + Numbers.count(settings.maxEvents())
                    + "); use a longer step, or raise that limit");
        }
        state.start = start;
        state.startTime = startTime;
        state.horizon = horizon;
        state.discontinuities.bind(parameters);
        stepper.bind(parameters);
        events.bind(parameters);
        measures.bind(parameters);
        startDraws.bind(parameters);
        if (noise != null) {
            noise.bind(parameters);
        }
        if (delays != null) {
            delays.bind(parameters);
        }
        if (loop != null) {
            loop.bind(parameters);
        }
        for (SegmentCheck check : checks) {
            check.bind(parameters);
        }
    }

    /** For runs that are to be followed to their horizon, unless they stop. */
    void checkSteps() {
        if (delays != null && compiled.dynamics.model().stops().isEmpty()) {
            delays.checkSteps();
        }
    }

    /** Starts the run of this number. */
    public void start(long seed, long number) {
        state.random.seed(seed, number);
        reset(state.startTime, state.start);
        startDraws.drawStart(state.slots, state.random);
        begin();
    }

    /** Starts from any time and state, with the events of that time. Seed {@link #random} first. */
    public void startAt(double time, double[] slots) {
        reset(time, slots);
        begin();
    }

    private void begin() {
        if (delays != null) {
            delays.start();
        }
        events.start();
        settle(true);
    }

    /**
     * Follows a run that has just been started or resumed to a time, and returns its slots there. Those, its {@link
     * #time} and its {@link #auxiliaryState} are then its whole state, and it can go on only by {@link #resume}.
     */
    public double[] pause(double time) {
        pauseTime = time;
        double[] slots = advance(time);
        if (loop != null && state.time < time) {
            // The caller may draw from the run's stream, which must stand where it would without the loop.
            plan();
        }
        // Where nothing changes within a fixed step, going back to its start needs no auxiliary state.
        if (stopped || !(state.settings.fixedStep() && stepper.holds() && !compiled.events.conditions.timed)) {
            if (measuring && state.time < time) {
                observe(time);
            }
            if (delays != null && !stopped && state.time < time) {
                moveWithin(delays, time);
            } else {
                state.set(slots);
                state.time = time;
            }
        }
        return state.slots;
    }

    /** Moves to a time within the planned segment, without the jump at its end. */
    private void moveWithin(Delays past, double time) {
        double from = state.time;
        past.record(stepper, time);
        state.set(stepper.at(time));
        state.time = time;
        past.afterStep(from, stepper.rough());
    }

    /** What a paused run holds besides its slots, or null if there is nothing. */
    public @Nullable AuxiliaryState auxiliaryState() {
        if (stopped) {
            return AuxiliaryState.STOPPED;
        }
        EventExecutor.Snapshot snapshot = events.executor.snapshot();
        PartialStep step = stepper.partialStep();
        return snapshot == null && step == null && delays == null
                ? null
                : new AuxiliaryState(false, snapshot, step, delays == null ? null : delays.snapshot());
    }

    /**
     * Goes on from where this or another run of the model was paused. Seed {@link #random} first. Measures begin afresh,
     * and so does a deterministic method's step.
     */
    public void resume(double time, double[] slots, @Nullable AuxiliaryState auxiliary) {
        reset(time, slots);
        stopped = auxiliary != null && auxiliary.stopped();
        if (stopped) {
            return;
        }
        Delays.Snapshot past = auxiliary == null ? null : auxiliary.delays();
        if (delays != null && past != null) {
            delays.restore(past);
        } else if (delays != null) {
            delays.start();
        }
        events.resume(auxiliary == null ? null : auxiliary.events());
        PartialStep step = auxiliary == null ? null : auxiliary.step();
        if (step == null) {
            settle(true);
            return;
        }
        restart(false);
        stepper.resume(step);
        // New parameters can turn a condition at once, which cuts the step short.
        if (events.isDue()) {
            stepper.commit(time, true);
            settle(true);
        }
    }

    private void reset(double time, double[] slots) {
        planned = false;
        stillUntil = Double.NaN;
        pauseTime = Double.POSITIVE_INFINITY;
        state.time = time;
        state.set(slots);
        state.events = 0;
        clear();
        nextCheck = 0;
        rateBreak = Double.NEGATIVE_INFINITY;
        stepper.reset();

        measures.start(time);
        if (noise != null) {
            noise.restart();
        }
        for (SegmentCheck check : checks) {
            check.reset();
        }
    }

    /** Forgets how the last run ended. */
    void clear() {
        if (!state.warnings.isEmpty()) {
            state.warnings.clear();
        }
        stopped = false;
    }

    /** Follows the run to a time, and returns its slots there. The array is good until the next call. */
    public double[] advance(double time) {
        while (state.time < time) {
            if (loop != null && !planned && !stopped && (reaches(loop, time) || state.time == time)) {
                break;
            }
            if (plan() > time) {
                return at(time);
            }
            commit();
        }
        return state.slots;
    }

    /** Lets the loop take the jumps up to a time, and says whether it took them all. */
    private boolean reaches(FusedLoop fused, double time) {
        drawNoise();
        if (stopped) {
            return false;
        }
        boolean changed = Double.isNaN(stillUntil);
        if (changed) {
            quiet = quietUntil();
        }
        if (!(stillUntil > Math.min(time, quiet))) {
            if (state.events >= nextCheck) {
                check();
            }
            long before = state.events;
            stillUntil = fused.advance(Math.min(time, quiet), nextCheck - before, changed);
            if (conditional && Double.isNaN(stillUntil) && state.events > before) {
                settle(false);
            }
        }
        return stillUntil > time && time <= quiet;
    }

    /** The end of the segment that begins where the run stands. */
    public double plan() {
        if (!planned) {
            drawNoise();
            planned = true;
            cut = false;
            end = stopped ? Double.POSITIVE_INFINITY : stepper.plan(limit);
            if (conditional && !stopped) {
                double last = stepper.holds() ? Math.min(pauseTime, state.horizon) : pauseTime;
                double reached = events.locate(stepper, Math.min(end, last));
                cut = !Double.isNaN(reached);
                end = cut ? reached : end;
            }
        }
        return end;
    }

    private void drawNoise() {
        if (noise != null && !stopped && noise.isDue()) {
            noise.draw();
            settle(true, true);
        }
    }

    /** The slots at a time within the planned segment. */
    double[] at(double time) {
        return segment().at(time);
    }

    private Segment segment() {
        return stopped ? state : stepper;
    }

    /** Moves to the end of the planned segment. */
    public void commit() {
        observe(end);
        double from = state.time;
        boolean leap = delays != null && stepper.rough();
        if (delays != null) {
            delays.record(stepper, end);
        }
        stepper.commit(end, cut);
        state.time = end;
        planned = false;
        stillUntil = Double.NaN;
        if (++state.events >= nextCheck) {
            check();
        }
        boolean atBreak = end == limit;
        if (delays != null) {
            delays.afterStep(from, leap);
            // Somebody who has entered an empty stay may be due before the next break that the stepper knows of.
            atBreak |= delays.nextTime() < limit;
        }
        if (conditional || atBreak) {
            settle(atBreak);
        }
    }

    private void observe(double to) {
        if (measuring) {
            measures.observe(segment(), state.time, to);
        }
        for (SegmentCheck check : checks) {
            check.observe(segment(), to);
        }
    }

    public void check() {
        if (state.events > state.settings.maxEvents()) {
            throw RunFailures.tooManyEvents(state);
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        if (watcher != null && state.events >= BETWEEN_CHECKS) {
            watcher.accept((state.time - state.startTime) / (state.horizon - state.startTime));
        }
        nextCheck = Math.min(state.events + BETWEEN_CHECKS, state.settings.maxEvents());
    }

    /** Ends the stays and runs the events that are due where the run stands. */
    public void settle(boolean atBreak) {
        settle(atBreak, false);
    }

    /** @param changed whether something other than a transition has just changed the slots */
    private void settle(boolean atBreak, boolean changed) {
        planned = false;
        stillUntil = Double.NaN;
        boolean moved = delays != null && delays.arrive() || changed;
        if (moved) {
            events.tracker.restart();
            measures.tracker.restart();
        }
        boolean eventful = events.isDue();
        if (eventful) {
            measures.point(state.time, state.slots);
            stopped = events.fire();
            measures.tracker.restart();
        }
        if (eventful || moved || atBreak) {
            restart(eventful || moved && compiled.timeline.readsState);
        }
    }

    private void restart(boolean breaksMayHaveMoved) {
        if (breaksMayHaveMoved || state.time >= rateBreak) {
            rateBreak = state.discontinuities.nextBreak(state.time, state.slots);
        }
        limit = Math.min(rateBreak, events.nextTime());
        if (delays != null) {
            delays.restart();
            limit = Math.min(limit, delays.nextTime());
        }
        if (noise != null) {
            limit = Math.min(limit, noise.nextTime());
        }
        // Noise that is due is drawn when the run goes on, and the stepper is restarted then.
        if (noise == null || !noise.isDue()) {
            stepper.restart();
        }
    }

    /** The last time up to which only transitions can change anything. */
    public double quietUntil() {
        double watched = Math.min(
                events.tracker.nextBreak(state.time, state.slots), measures.tracker.nextBreak(state.time, state.slots));
        return Math.min(state.horizon, Math.nextDown(Math.min(limit, watched)));
    }

    /** Follows the run to its horizon, and writes its measures. */
    public void finish(double[] out) {
        advance(state.horizon);
        if (state.time < state.horizon) {
            observe(state.horizon);
        }
        if (out.length > 0) {
            measures.finish(state.startTime, state.horizon, advance(state.horizon), out);
        }
    }

    public RandomStream random() {
        return state.random;
    }

    /** The start of the segment that it is in; for a paused run, the time to resume from. */
    public double time() {
        return state.time;
    }

    /** Whether a {@code stop when} has ended it. */
    public boolean stopped() {
        return stopped;
    }

    /** Events or steps so far. */
    public long events() {
        return state.events;
    }

    /** What this run has to warn of, by what each warning is about. */
    public Map<String, String> warnings() {
        return state.warnings;
    }
}
