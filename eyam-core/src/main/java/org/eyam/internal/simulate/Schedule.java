package org.eyam.internal.simulate;

import java.util.BitSet;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Times;
import org.eyam.internal.text.Numbers;

/** When a run's {@code at}, {@code every} and delayed events are next due. For one thread. */
final class Schedule {
    private final List<Event> events;
    private final Agenda agenda;
    private final double[] first;
    private final double[] period;
    private final double[] due;
    private double next;

    Schedule(List<Event> events, Agenda agenda) {
        this.agenda = agenda;
        this.events = events;
        first = new double[events.size()];
        period = new double[events.size()];
        due = new double[events.size()];
    }

    void bind(double[] parameters, RunState run) {
        double startTime = run.startTime;
        for (int i = 0; i < first.length; i++) {
            Event event = events.get(i);
            if (event.kind() == Event.Kind.WHEN) {
                first[i] = Double.POSITIVE_INFINITY;
                continue;
            }
            first[i] = event.trigger().evaluate(parameters);
            if (event.kind() == Event.Kind.EVERY) {
                period[i] = first[i];
                if (!(period[i] > 0 && Double.isFinite(period[i]))) {
                    throw new InputException(
                            event.place(),
                            "the period of `every` is " + Numbers.brief(period[i]) + "; it must be a positive number");
                }
                Expr from = event.from();
                first[i] = from == null ? Times.at(startTime, period[i], 1) : from.evaluate(parameters);
                if ((run.horizon - Math.max(startTime, first[i])) / period[i] > (double) run.tuning.maxEvents()) {
                    throw new InputException(
                            event.place(),
                            "a period of " + Numbers.brief(period[i])
                                    + " makes this event fire more often than --max-events ("
                                    + Numbers.count(run.tuning.maxEvents())
                                    + ") allows; use a longer period, or raise that limit");
                }
            }
            if (Double.isNaN(first[i])) {
                throw new InputException(
                        event.place(), "the time of this event is NaN; check the parameters that give it");
            }
        }
    }

    /** Makes due whatever comes after a time. */
    void startAfter(double time) {
        for (int i = 0; i < due.length; i++) {
            due[i] = after(i, time);
        }
        findNext();
    }

    private double after(int event, double time) {
        if (first[event] > time) {
            return first[event];
        }
        if (period[event] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double again = Times.at(first[event], period[event], Times.firstAfter(first[event], period[event], time));
        return Math.max(again, Math.nextUp(time));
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
                    due[i] = after(i, time);
                }
            }
            findNext();
        }
    }
}
