package org.eyam.internal.simulate.events;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.eyam.error.ComputationException;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.State;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of events, for sampled runs and for the exact solver alike. A {@code when} is triggered as its condition turns
 * true. Triggered events wait in an {@link EventQueue} and run one at a time, with the conditions looked at again after each.
 * A stop is judged once the events of its moment have run. For one thread.
 */
public final class EventExecutor {
    /** Evaluates the conditions for the executor, and hears what it does. */
    public interface Host {
        /** The values of {@link CompiledEvents#conditions}, at the start of an array that is good until the next call. */
        double[] conditions(double time, double[] slots);

        /** An event is about to run. */
        void beforeFiring(int event, double[] slots);

        /** The right sides of an event are about to be worked out, so the slots of its draws need values. */
        default void draw(int event, double time, double[] slots) {}

        /** An event has run and changed a slot. */
        default void changed(int event) {}

        /** An event's assignments have made the condition of this one false. */
        default void rearmed(int event) {}
    }

    /** What events remember from one moment to the next: which conditions held, and the delayed firings. Immutable. */
    public static final class Snapshot {
        private final BitSet held;
        private final List<EventQueue.Firing> delayed;

        private Snapshot(BitSet held, List<EventQueue.Firing> delayed) {
            this.held = held;
            this.delayed = delayed;
        }
    }

    private static final int DELAY = 0;
    private static final int PRIORITY = 1;

    /** The value of each condition when it was last looked at. That of a stop stays 0, since it need not turn. */
    public final double[] previous;

    /** The events that have been triggered and are not yet in the queue. */
    public final BitSet triggered = new BitSet();

    /** The stops whose conditions have been met. */
    public final BitSet stopsMet = new BitSet();

    final EventQueue queue;

    private final CompiledEvents compiled;
    private final Dynamics dynamics;
    private final List<Event> events;
    private final Host host;
    private final boolean wholeCounts;
    private final List<Evaluator> values = new ArrayList<>();
    private final Map<Integer, Evaluator> options = new HashMap<>();
    private boolean firing;
    private double lastFiringTime;

    /** How many events have run since time last moved on. */
    private long cascadeLength;

    /**
     * @param wholeCounts whether populations must stay whole numbers
     * @param tieBreaker gives a uniform number to choose among events of equal priority
     */
    public EventExecutor(CompiledEvents compiled, Host host, boolean wholeCounts, DoubleSupplier tieBreaker) {
        this.compiled = compiled;
        this.host = host;
        this.wholeCounts = wholeCounts;
        dynamics = compiled.dynamics;
        events = dynamics.model().events();
        queue = new EventQueue(events, tieBreaker);
        previous = new double[compiled.conditions.expressions.size()];
        for (Formulas formulas : compiled.values) {
            values.add(formulas.evaluator());
        }
        for (Map.Entry<Integer, Formulas> entry : compiled.options.entrySet()) {
            options.put(entry.getKey(), entry.getValue().evaluator());
        }
    }

    public void bind(double[] parameters) {
        for (Evaluator evaluator : values) {
            evaluator.bind(parameters);
        }
        for (Evaluator evaluator : options.values()) {
            evaluator.bind(parameters);
        }
    }

    /** Forgets everything but the {@link #previous} conditions. */
    public void clear() {
        triggered.clear();
        stopsMet.clear();
        queue.clear();
        firing = false;
        lastFiringTime = Double.NEGATIVE_INFINITY;
    }

    /** Begins a run. A {@code when} that already holds has not turned true, unless it says {@code from start}. */
    public void start(double time, double[] slots) {
        clear();
        if (compiled.whens.length > 0) {
            double[] now = host.conditions(time, slots);
            for (int i = 0; i < compiled.whens.length; i++) {
                previous[i] = events.get(compiled.whens[i]).options().fromStart() ? 0 : now[i];
            }
        }
    }

    /** Null if no condition holds and no event is waiting. */
    public @Nullable Snapshot snapshot() {
        if (compiled.whens.length == 0) {
            return null;
        }
        BitSet held = new BitSet();
        for (int i = 0; i < compiled.whens.length; i++) {
            held.set(i, previous[i] != 0);
        }
        List<EventQueue.Firing> delayed = queue.delayed();
        return held.isEmpty() && delayed.isEmpty() ? null : new Snapshot(held, delayed);
    }

    void restore(@Nullable Snapshot snapshot) {
        clear();
        for (int i = 0; i < compiled.whens.length; i++) {
            previous[i] = snapshot != null && snapshot.held.get(i) ? 1 : 0;
        }
        if (snapshot != null) {
            queue.restore(snapshot.delayed);
        }
    }

    /** Takes new values of the conditions, and triggers or cancels the events whose conditions have turned. */
    void detectTriggers(double[] now) {
        for (int i = 0; i < compiled.whens.length; i++) {
            int event = compiled.whens[i];
            if (now[i] > previous[i]) {
                triggered.set(event);
            } else if (now[i] < previous[i]) {
                if (events.get(event).options().cancellable()) {
                    queue.cancel(event);
                }
                if (firing) {
                    host.rearmed(event);
                }
            }
            previous[i] = now[i];
        }
    }

    void detectStops(double[] now) {
        for (int i = compiled.whens.length; i < previous.length; i++) {
            if (now[i] != 0) {
                stopsMet.set(i - compiled.whens.length);
            }
        }
    }

    /** Takes the values of the conditions at a moment, and says whether an event or a stop is due there. */
    public boolean isDue(double[] now) {
        detectTriggers(now);
        // A stop waits for the events of its moment, one of which may lift it.
        if (triggered.isEmpty() && !queue.hasDue()) {
            detectStops(now);
        }
        return isDue();
    }

    boolean isDue() {
        return !stopsMet.isEmpty() || !triggered.isEmpty() || queue.hasDue();
    }

    /** Runs the events that are due and all that they trigger. Says whether the run stops. */
    public boolean fire(double time, double[] slots) {
        firing = true;
        for (enqueue(time, slots); queue.hasDue(); enqueue(time, slots)) {
            EventQueue.Firing next = queue.take(event -> option(event, PRIORITY, time, slots));
            requireProgress(next.event(), time, slots);
            host.beforeFiring(next.event(), slots);
            double[] early = next.values();
            assign(next.event(), early == null ? evaluate(next.event(), time, slots) : early, time, slots);
            if (previous.length > 0) {
                isDue(host.conditions(time, slots));
            }
        }
        firing = false;
        return !stopsMet.isEmpty();
    }

    private void requireProgress(int event, double time, double[] slots) {
        cascadeLength = time - lastFiringTime <= 1e-11 * Math.max(1e-3, Math.abs(time)) ? cascadeLength + 1 : 0;
        lastFiringTime = time;
        if (cascadeLength > 1000 + 10L * events.size()) {
            throw new ComputationException(
                    events.get(event).place(),
                    "events keep triggering each other for ever " + dynamics.situation(time, slots, Expr.ZERO)
                            + "; change this one or the event that undoes it, or leave a gap between their thresholds");
        }
    }

    private void enqueue(double time, double[] slots) {
        if (triggered.isEmpty()) {
            return;
        }
        for (int event = triggered.nextSetBit(0); event >= 0; event = triggered.nextSetBit(event + 1)) {
            Event.Options its = events.get(event).options();
            double delay = its.delay() == null ? 0 : option(event, DELAY, time, slots);
            queue.add(
                    event,
                    time,
                    delay == 0 ? time : delayEnd(time, delay),
                    its.triggerValues() ? evaluate(event, time, slots) : null);
            // One that can still be cancelled is spent only when it runs.
            if (its.once() && !its.cancellable()) {
                slots[dynamics.spentSlot(event)] = 1;
            }
        }
        triggered.clear();
        if (!queue.hasDue()) {
            // All are delayed, so a stop has nothing more to wait for.
            double[] now = host.conditions(time, slots);
            detectTriggers(now);
            detectStops(now);
        }
    }

    /** {@code t > 1} turns just after 1, so a delay of 2 from there ends just after 3. */
    private static double delayEnd(double time, double delay) {
        double end = TimeGrid.at(time, delay, 1);
        boolean justAfter = time == Double.MIN_VALUE || time > TimeGrid.at(time, 0, 0);
        return justAfter ? Math.nextUp(end) : end;
    }

    private double option(int event, int which, double time, double[] slots) {
        double[] both = new double[2];
        Objects.requireNonNull(options.get(event)).evaluate(time, slots, both);
        if (Double.isNaN(both[which]) || which == DELAY && both[which] < 0) {
            throw new ComputationException(
                    events.get(event).place(),
                    "the " + (which == DELAY ? "delay" : "priority") + " of this event is " + Numbers.brief(both[which])
                            + " " + dynamics.situation(time, slots, Expr.ZERO) + "; it must be a number"
                            + (which == DELAY ? ", and not negative" : ""));
        }
        return both[which];
    }

    private double[] evaluate(int event, double time, double[] slots) {
        double[] results = new double[compiled.targets.get(event).length];
        host.draw(event, time, slots);
        values.get(event).evaluate(time, slots, results);
        return results;
    }

    private void assign(int event, double[] results, double time, double[] slots) {
        int[] targets = compiled.targets.get(event);
        boolean changed = false;
        for (int k = 0; k < targets.length; k++) {
            double value = checked(events.get(event), k, results[k], time);
            changed |= value != slots[targets[k]];
            slots[targets[k]] = value;
        }
        if (events.get(event).options().once()) {
            slots[dynamics.spentSlot(event)] = 1;
        }
        if (changed) {
            host.changed(event);
        }
    }

    /** The value that an assignment stores, which must be finite, and a whole number for a population that is counted. */
    private double checked(Event event, int assignment, double value, double time) {
        FlatModel model = dynamics.model();
        Expr target = event.assignments().get(assignment).target();
        State state = target.op() == Operator.STATE ? model.states().get(target.index()) : null;
        boolean counted = wholeCounts && state != null && dynamics.isCounted(target.index());
        if (counted ? !WholeCounts.isCount(value) : !Double.isFinite(value)) {
            String name = state != null
                    ? state.name()
                    : model.parameters().get(target.index()).name();
            String what = "at time " + Numbers.brief(time) + " this event sets `" + name + "` to ";
            if (!Double.isFinite(value)) {
                throw new ComputationException(event.place(), what + value + "; look for a division by zero");
            }
            WholeCounts.whole(value, event.place(), what);
        }
        if (counted) {
            return Math.rint(value) + 0.0;
        }
        return wholeCounts && state != null && state.derivative() == null ? WholeCounts.snapped(value) : value;
    }
}
