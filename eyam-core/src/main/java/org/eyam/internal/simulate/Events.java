package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Evaluator;
import org.eyam.internal.kernel.EventRules;
import org.eyam.internal.kernel.Formulas;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Times;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A run's events and stops: which have come due, and what they do. For one thread. */
final class Events {
    /** The part that all threads share. */
    static final class Shape {
        /** The conditions of the {@code when}s, then of the stops, each as 0 or 1. */
        final Watch.Shape conditions;
        /** By condition: its event, or -1 for a stop. */
        private final int[] eventOf;

        private final List<Formulas> values = new ArrayList<>();
        private final List<int[]> targets = new ArrayList<>();

        /** By event, for those that have either: its delay and its priority. */
        private final Map<Integer, Formulas> timings = new HashMap<>();

        Shape(Dynamics dynamics) {
            FlatModel model = dynamics.model();
            List<Expr> watched = new ArrayList<>();
            int[] owners = new int[model.events().size() + model.stops().size()];
            Arrays.fill(owners, -1);
            for (Event event : model.events()) {
                if (event.kind() == Event.Kind.WHEN) {
                    owners[watched.size()] = values.size();
                    watched.add(EventRules.truth(dynamics.lower(event.trigger())));
                }
                Expr delay = event.options().delay();
                Expr priority = event.options().priority();
                if (delay != null || priority != null) {
                    timings.put(
                            values.size(),
                            Formulas.of(dynamics.lower(List.of(
                                    delay == null ? Expr.ZERO : delay, priority == null ? Expr.ZERO : priority))));
                }
                List<Expr> sides = new ArrayList<>();
                int[] slots = new int[event.assignments().size()];
                for (Event.Assignment assignment : event.assignments()) {
                    slots[sides.size()] = dynamics.lower(assignment.target()).index();
                    sides.add(dynamics.lower(assignment.value()));
                }
                values.add(Formulas.of(sides));
                targets.add(slots);
            }
            for (Expr stop : model.stops()) {
                watched.add(EventRules.truth(dynamics.lower(stop)));
            }
            eventOf = Arrays.copyOf(owners, watched.size());
            conditions = new Watch.Shape(watched, dynamics);
        }
    }

    private static final int DELAY = 0;
    private static final int PRIORITY = 1;

    final Schedule schedule;
    final Watch watch;
    /** What each condition was when last seen. */
    final double[] was;

    private final Shape shape;
    private final RunState run;
    private final boolean counting;
    private final List<Evaluator> values = new ArrayList<>();
    private final Map<Integer, Evaluator> timings = new HashMap<>();
    private final List<Event> events;
    private final Agenda agenda;
    private final @Nullable Zeno zeno;

    /** The events that have been triggered and are not yet on the agenda. */
    private final BitSet pending = new BitSet();

    private boolean stopping;
    private double lastFiring;
    private long crowded;

    Events(Plan plan, RunState run) {
        this.shape = plan.events;
        this.run = run;
        this.counting = plan.counts();
        events = run.dynamics.model().events();
        agenda = new Agenda(run, plan.isStochastic());
        zeno = plan.isStochastic() ? null : new Zeno(events.size());
        schedule = new Schedule(events, agenda);
        for (Map.Entry<Integer, Formulas> timing : shape.timings.entrySet()) {
            timings.put(timing.getKey(), timing.getValue().evaluator());
        }
        watch = new Watch(shape.conditions, run.slots.length);
        was = new double[shape.eventOf.length];
        for (Formulas formulas : shape.values) {
            values.add(formulas.evaluator());
        }
    }

    void bind(double[] parameters) {
        schedule.bind(parameters, run);
        watch.bind(parameters);
        for (Evaluator evaluator : timings.values()) {
            evaluator.bind(parameters);
        }
        for (Evaluator evaluator : values) {
            evaluator.bind(parameters);
        }
    }

    /**
     * Begins at the run's time. A {@code when} that already holds has not turned unless it says so, and a stop needs no turning.
     *
     * @param fresh whether what is due at this very time is still to happen
     */
    void start(boolean fresh) {
        schedule.startAfter(fresh ? Math.nextDown(run.time) : run.time);
        watch.restart();
        pending.clear();
        agenda.clear();
        stopping = false;
        lastFiring = Double.NEGATIVE_INFINITY;
        crowded = 0;
        if (zeno != null) {
            zeno.reset();
        }
        if (was.length > 0) {
            double[] now = watch.values(run.time, run.slots);
            for (int i = 0; i < was.length; i++) {
                int event = shape.eventOf[i];
                if (!fresh && event >= 0 && events.get(event).options().delay() != null) {
                    throw new InputException(
                            events.get(event).place(),
                            "a particle filter does not support an event with a delay; use a deterministic method, or a state that counts down");
                }
                was[i] = event < 0 || fresh && events.get(event).options().fromStart() ? 0 : now[i];
            }
        }
    }

    /** Follows the conditions along a segment, and returns where one turns true, or else {@code to}. */
    double scan(Segment segment, double to) {
        if (was.length == 0 || segment.holds() && !shape.conditions.timed) {
            return to;
        }
        for (double time = run.time; time < to; ) {
            time = watch.pieceEnd(segment, time, to);
            notice(watch.passing(segment, time), true);
            notice(watch.values(time, segment.at(time)), true);
            if (isPending()) {
                return time;
            }
        }
        return to;
    }

    private void notice(double[] now, boolean stops) {
        for (int i = 0; i < was.length; i++) {
            int event = shape.eventOf[i];
            if (event >= 0) {
                if (now[i] > was[i]) {
                    pending.set(event);
                } else if (now[i] < was[i] && events.get(event).options().cancellable()) {
                    agenda.cancel(event);
                }
                was[i] = now[i];
            } else if (stops) {
                stopping |= now[i] != 0;
            }
        }
    }

    boolean isPending() {
        return stopping || !pending.isEmpty() || agenda.hasDue();
    }

    /** Looks at the state that the run has reached, and says whether anything is to happen there. */
    boolean look() {
        schedule.collect(run.time, pending);
        if (was.length > 0) {
            double[] now = watch.values(run.time, run.slots);
            notice(now, false);
            // A stop waits for the events of its moment, one of which may lift it.
            notice(now, pending.isEmpty() && !agenda.hasDue());
        }
        return isPending();
    }

    /** Runs what is pending and all that it sets off, in the agenda's order. Says whether the run stops. */
    boolean fire() {
        for (enter(); agenda.hasDue(); enter()) {
            Agenda.Firing firing = agenda.take(event -> timing(event, PRIORITY));
            crowded = run.time - lastFiring <= 1e-11 * Math.max(1e-3, Math.abs(run.time)) ? crowded + 1 : 0;
            lastFiring = run.time;
            if (crowded > EventRules.mostAtOnce(run.dynamics.model())) {
                throw new ComputationException(
                        events.get(firing.event()).place(),
                        "events keep triggering each other for ever "
                                + run.dynamics.situation(run.time, run.slots, Expr.ZERO)
                                + "; change this one or the event that undoes it, or leave a gap between their thresholds");
            }
            if (zeno != null && zeno.crowds(firing.event(), run.time)) {
                run.warnings.computeIfAbsent("crowding " + firing.event(), key -> crowding(firing.event()));
            }
            double[] early = firing.values();
            assign(firing.event(), early == null ? evaluate(firing.event()) : early);
            look();
        }
        watch.restart();
        return stopping;
    }

    private String crowding(int event) {
        return "the event on line " + events.get(event).place().line() + " fires ever faster as time nears "
                + Numbers.rounded(run.time, 4) + ", so later rows are not to be trusted; say what happens in the end,"
                + " with a `stop when` or an event that leaves a gap";
    }

    /** Puts what has just been triggered on the agenda. */
    private void enter() {
        if (pending.isEmpty()) {
            return;
        }
        for (int event = pending.nextSetBit(0); event >= 0; event = pending.nextSetBit(event + 1)) {
            Event.Options options = events.get(event).options();
            double delay = options.delay() == null ? 0 : timing(event, DELAY);
            agenda.add(event, delay == 0 ? run.time : after(delay), options.triggerValues() ? evaluate(event) : null);
        }
        pending.clear();
        if (was.length > 0 && !agenda.hasDue()) {
            // All are delayed, so a stop has nothing more to wait for.
            notice(watch.values(run.time, run.slots), true);
        }
    }

    /** When a delay ends. {@code t > 1} turns just after 1, so a delay of 2 from there ends just after 3. */
    private double after(double delay) {
        double end = Times.at(run.time, delay, 1);
        boolean justAfter = run.time == Double.MIN_VALUE || run.time > Times.at(run.time, 0, 0);
        return justAfter ? Math.nextUp(end) : end;
    }

    private double timing(int event, int which) {
        double[] timing = new double[2];
        Objects.requireNonNull(timings.get(event)).evaluate(run.time, run.slots, timing);
        if (Double.isNaN(timing[which]) || which == DELAY && timing[which] < 0) {
            throw new ComputationException(
                    events.get(event).place(),
                    "the " + (which == DELAY ? "delay" : "priority") + " of this event is "
                            + Numbers.brief(timing[which]) + " "
                            + run.dynamics.situation(run.time, run.slots, Expr.ZERO) + "; it must be a number"
                            + (which == DELAY ? ", and not negative" : ""));
        }
        return timing[which];
    }

    private double[] evaluate(int event) {
        double[] results = new double[shape.targets.get(event).length];
        values.get(event).evaluate(run.time, run.slots, results);
        return results;
    }

    private void assign(int index, double[] results) {
        int[] targets = shape.targets.get(index);
        FlatModel model = run.dynamics.model();
        Event event = model.events().get(index);
        for (int k = 0; k < targets.length; k++) {
            run.slots[targets[k]] = EventRules.assigned(model, event, k, results[k], counting, run.time);
        }
    }
}
