package org.eyam.internal.simulate;

import java.util.BitSet;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Timing;
import org.eyam.internal.text.Numbers;

/** When a run's {@code at}, {@code every} and delayed events are next due. For one thread. */
final class Schedule {
    private final List<Event> events;
    private final Agenda agenda;
    private final Timing[] timings;
    private final double[] due;
    private double next;

    Schedule(List<Event> events, Agenda agenda) {
        this.agenda = agenda;
        this.events = events;
        timings = new Timing[events.size()];
        due = new double[events.size()];
    }

    void bind(double[] parameters, RunState run) {
        for (int i = 0; i < timings.length; i++) {
            Timing timing = Timing.of(events.get(i), parameters, run.startTime);
            double span = run.horizon - Math.max(run.startTime, timing.first());
            if (timing.period() > 0 && span / timing.period() > (double) run.tuning.maxEvents()) {
                throw new InputException(
                        events.get(i).place(),
                        "a period of " + Numbers.brief(timing.period())
                                + " makes this event fire more often than --max-events ("
                                + Numbers.count(run.tuning.maxEvents())
                                + ") allows; use a longer period, or raise that limit");
            }
            timings[i] = timing;
        }
    }

    /** Makes due whatever comes after a time. */
    void startAfter(double time) {
        for (int i = 0; i < due.length; i++) {
            due[i] = timings[i].after(time);
        }
        findNext();
    }

    private void findNext() {
        next = Double.POSITIVE_INFINITY;
        for (double time : due) {
            next = Math.min(next, time);
        }
    }

    double next() {
        return Math.min(next, agenda.next());
    }

    /** Marks the events that are due at a time, and moves them on. */
    void collect(double time, BitSet pending) {
        agenda.reach(time);
        if (next <= time) {
            for (int i = 0; i < due.length; i++) {
                if (due[i] <= time) {
                    pending.set(i);
                    due[i] = timings[i].after(time);
                }
            }
            findNext();
        }
    }
}
