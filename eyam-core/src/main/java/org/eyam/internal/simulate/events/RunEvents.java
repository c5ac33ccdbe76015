package org.eyam.internal.simulate.events;

import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Constraints;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.noise.DrawSampler;
import org.eyam.internal.simulate.step.ConditionTracker;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Event detection along one run: it finds when the next event or stop is due, and leaves their meaning to an {@link
 * EventExecutor}. For one thread.
 */
public final class RunEvents implements EventExecutor.Host {
    public final ConditionTracker tracker;
    public final EventExecutor executor;

    private final RunState run;
    private final boolean timed;
    private final EventSchedule schedule;
    private final Map<Integer, DrawSampler> samplers = new HashMap<>();

    /** Hears of each event that changes a slot. */
    public Runnable afterChange = () -> {};

    /** Hears of each event, with the slots, before it runs. */
    public ObjIntConsumer<double[]> beforeEvent = (slots, event) -> {};

    /** A deterministic method breaks ties with a stream of its own, so that its result does not depend on the seed. */
    private final @Nullable RandomStream fixedTies;

    private final @Nullable ZenoCheck zeno;
    private final @Nullable RecrossingCheck recrossings;

    public RunEvents(CompiledEvents compiled, RunState run) {
        MethodDescription method = run.settings.method();
        int count = run.dynamics.model().events().size();
        this.run = run;
        timed = compiled.conditions.timed;
        tracker = new ConditionTracker(compiled.conditions, run.slots.length);
        executor =
                new EventExecutor(compiled, this, method.nature() == MethodDescription.Nature.COUNTS, this::breakTie);
        schedule = new EventSchedule(run);
        compiled.draws.forEach((event, draws) -> samplers.put(event, new DrawSampler(draws, run)));
        fixedTies = method.isStochastic() || count == 0 ? null : new RandomStream();
        zeno = method.isStochastic() ? null : new ZenoCheck(run);
        recrossings =
                method.isStochastic() && !compiled.noisy.isEmpty() ? new RecrossingCheck(compiled.noisy, run) : null;
    }

    public void bind(double[] parameters) {
        schedule.bind(parameters);
        tracker.bind(parameters);
        executor.bind(parameters);
        for (DrawSampler sampler : samplers.values()) {
            sampler.bind(parameters);
        }
    }

    /** Begins a run, whose events at the starting time are still to happen. */
    public void start() {
        reset(Math.nextDown(run.time));
        executor.start(run.time, run.slots);
    }

    /** Goes on from the run's time, at which all that was due has happened. */
    public void resume(EventExecutor.@Nullable Snapshot snapshot) {
        reset(run.time);
        executor.restore(snapshot);
    }

    private void reset(double after) {
        schedule.startAfter(after);
        tracker.restart();
        if (fixedTies != null) {
            fixedTies.seed(1, 1);
        }
        if (zeno != null) {
            zeno.reset();
        }
        if (recrossings != null) {
            recrossings.reset();
        }
    }

    public boolean hasConditions() {
        return executor.previous.length > 0;
    }

    /** When the next {@code at}, {@code every} or delayed event is due, or infinity. */
    public double nextTime() {
        return Math.min(schedule.next(), executor.queue.next());
    }

    /** Follows the conditions along a segment up to a time, and returns where one first turns true, or NaN. */
    public double locate(Segment segment, double to) {
        for (double time = run.time; time < to && (timed || !segment.holds()); ) {
            time = tracker.pieceEnd(segment, time, to);
            detect(tracker.passing(segment, time));
            detect(tracker.values(time, segment.at(time)));
            if (executor.isDue()) {
                return time;
            }
        }
        return Double.NaN;
    }

    private void detect(double[] conditions) {
        executor.detectTriggers(conditions);
        executor.detectStops(conditions);
    }

    /** Looks at the time and state that the run has reached, and says whether an event or a stop is due there. */
    public boolean isDue() {
        schedule.collect(run.time, executor.triggered);
        executor.queue.reach(run.time);
        return hasConditions() ? executor.isDue(tracker.values(run.time, run.slots)) : executor.isDue();
    }

    /** Runs the events that are due, and says whether the run stops. */
    public boolean fire() {
        boolean stops = executor.fire(run.time, run.slots);
        tracker.restart();
        for (int i = executor.stopsMet.nextSetBit(0); i >= 0; i = executor.stopsMet.nextSetBit(i + 1)) {
            Expr stop = run.dynamics.model().stops().get(i);
            if (Constraints.isConstraint(stop)) {
                run.warnings.put(stop.name(), Constraints.warning(stop, "at time " + Numbers.brief(run.time)));
            }
        }
        return stops;
    }

    private double breakTie() {
        if (fixedTies == null) {
            return run.random.uniform();
        }
        run.warnings.putIfAbsent(
                "equal priorities",
                "events of equal priority are due together at time " + Numbers.brief(run.time)
                        + ", so their order is random, and this result is one of several");
        return fixedTies.uniform();
    }

    @Override
    public double[] conditions(double time, double[] slots) {
        return tracker.values(time, slots);
    }

    @Override
    public void beforeFiring(int event, double[] slots) {
        beforeEvent.accept(slots, event);
        if (zeno != null) {
            zeno.fired(event);
        }
    }

    @Override
    public void draw(int event, double time, double[] slots) {
        DrawSampler sampler = samplers.get(event);
        if (sampler != null) {
            sampler.draw(time, slots, run.random);
        }
    }

    @Override
    public void changed(int event) {
        afterChange.run();
        if (recrossings != null) {
            recrossings.fired(event);
        }
    }

    @Override
    public void rearmed(int event) {
        if (recrossings != null) {
            recrossings.rearm(event);
        }
    }
}
