package org.eyam.internal.simulate;

import java.util.Map;
import java.util.concurrent.CancellationException;
import org.eyam.error.InputException;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One run at a time of a {@link Plan}, under any method: it takes the stepper's segments and applies the rules about
 * breaks, events, stops and measures. Bind it to a scenario, start it, and advance it. For one thread.
 */
public final class Run {
    private static final int BETWEEN_CHECKS = 4096;

    final RunState state;
    final Events events;
    final Measures measures;
    private final Plan plan;
    final Stepper stepper;
    private final @Nullable Drain drain;
    private final boolean measuring;
    private final boolean conditional;
    private double rateBreak;
    private double limit;
    private boolean planned;
    private double end;
    private boolean cut;
    private boolean stopped;
    private long nextCheck;

    public Run(Plan plan, Tuning tuning) {
        this.plan = plan;
        state = new RunState(plan.dynamics, tuning, plan.timeline.clock());
        stepper = plan.engine.stepper(state);
        events = new Events(plan, state);
        measures = new Measures(plan.measures, state.slots.length);
        drain = plan.isStochastic() ? null : new Drain(state);
        measuring = plan.measures.kinds.length > 0;
        conditional = events.was.length > 0;
    }

    /** Takes the numbers for the runs to come, which will not be followed past {@code horizon}. */
    public void bind(Scenario scenario, double horizon) {
        double[] start = plan.dynamics.start(scenario, plan.counts());
        bind(plan.dynamics.parameters(scenario), start, scenario.startTime(), horizon);
    }

    void bind(double[] parameters, double[] start, double startTime, double horizon) {
        Tuning tuning = state.tuning;
        if ((horizon - startTime) / tuning.dt() > (double) tuning.maxEvents()) {
            throw new InputException("--dt " + Numbers.brief(tuning.dt()) + " makes "
                    + Numbers.brief(Math.ceil((horizon - startTime) / tuning.dt()))
                    + " steps in a run, past --max-events (" + Numbers.count(tuning.maxEvents())
                    + "); use a longer step, or raise that limit");
        }
        state.start = start;
        state.startTime = startTime;
        state.horizon = horizon;
        state.clock.bind(parameters);
        stepper.bind(parameters);
        events.bind(parameters);
        measures.bind(parameters);
        if (drain != null) {
            drain.bind(parameters);
        }
    }

    /** Starts the run of this number. */
    public void start(long seed, long number) {
        state.random.seed(seed, number);
        begin(state.startTime, state.start, true);
    }

    /**
     * Starts from a state that an earlier run reached, as a particle filter needs: what was due at that time has happened,
     * and a run that had stopped stays so as long as its condition holds. Seed {@link #random} first.
     */
    public void resume(double time, double[] slots) {
        begin(time, slots, false);
    }

    private void begin(double time, double[] slots, boolean fresh) {
        state.time = time;
        state.set(slots);
        state.events = 0;
        clear();
        nextCheck = 0;
        rateBreak = Double.NEGATIVE_INFINITY;
        stepper.reset();
        events.start(fresh);
        measures.start(time);
        if (drain != null) {
            drain.reset();
        }
        settle(true);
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
            if (plan() > time) {
                return at(time);
            }
            commit();
        }
        return state.slots;
    }

    /** The end of the segment that begins where the run stands. */
    double plan() {
        if (!planned) {
            planned = true;
            cut = false;
            end = stopped ? Double.POSITIVE_INFINITY : stepper.plan(limit);
            if (conditional && !stopped) {
                double reached = events.scan(stepper, stepper.holds() ? Math.min(end, state.horizon) : end);
                cut = events.isPending();
                end = cut ? reached : end;
            }
        }
        return end;
    }

    /** The slots at a time within the planned segment. */
    double[] at(double time) {
        return segment().at(time);
    }

    private Segment segment() {
        return stopped ? state : stepper;
    }

    /** Moves to the end of the planned segment. */
    void commit() {
        observe(end);
        stepper.commit(end, cut);
        state.time = end;
        planned = false;
        if (++state.events >= nextCheck) {
            check();
        }
        if (conditional || end == limit) {
            settle(end == limit);
        }
    }

    private void observe(double to) {
        if (measuring) {
            measures.observe(segment(), state.time, to);
        }
        if (drain != null) {
            drain.observe(segment(), to);
        }
    }

    void check() {
        if (state.events > state.tuning.maxEvents()) {
            throw Failures.tooManyEvents(state);
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        nextCheck = Math.min(state.events + BETWEEN_CHECKS, state.tuning.maxEvents());
    }

    /** Runs the events that are due where the run stands. */
    void settle(boolean atBreak) {
        planned = false;
        boolean eventful = events.look();
        if (eventful) {
            measures.point(state.time, state.slots);
            stopped = events.fire();
            measures.watch.restart();
        }
        if (eventful || atBreak) {
            if (eventful || state.time >= rateBreak) {
                rateBreak = state.clock.nextBreak(state.time, state.slots);
            }
            limit = Math.min(rateBreak, events.schedule.next());
            stepper.restart();
        }
    }

    /** The last time up to which only transitions can change anything. */
    double quietUntil() {
        double watched = Math.min(
                events.watch.nextBreak(state.time, state.slots), measures.watch.nextBreak(state.time, state.slots));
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

    /** The start of the segment that it is in. A fixed-step chain resumes from here, as its counts hold through the step. */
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
