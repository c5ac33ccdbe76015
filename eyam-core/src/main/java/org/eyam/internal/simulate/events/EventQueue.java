package org.eyam.internal.simulate.events;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.eyam.internal.model.Event;
import org.jspecify.annotations.Nullable;

/** The event queue. The events that have been triggered and have yet to run, and the order in which they will. For one thread. */
final class EventQueue {
    /** One run of an event, with its right sides if those were worked out at the trigger. */
    record Firing(int event, double time, long number, double @Nullable [] values) implements Comparable<Firing> {
        /** By time, then as in the text, then as they were triggered. */
        @Override
        public int compareTo(Firing other) {
            if (time != other.time) {
                return time < other.time ? -1 : 1;
            }
            return event != other.event ? Integer.compare(event, other.event) : Long.compare(number, other.number);
        }
    }

    private final List<Event> events;
    private final DoubleSupplier tieBreaker;
    private final PriorityQueue<Firing> delayed = new PriorityQueue<>();
    private final PriorityQueue<Firing> plain = new PriorityQueue<>();

    /** Those due that have a priority, which can change with every event that runs. */
    private final List<Firing> ranked = new ArrayList<>();

    private long entered;

    EventQueue(List<Event> events, DoubleSupplier tieBreaker) {
        this.events = events;
        this.tieBreaker = tieBreaker;
    }

    void clear() {
        delayed.clear();
        plain.clear();
        ranked.clear();
    }

    void add(int event, double now, double time, double @Nullable [] values) {
        Firing firing = new Firing(event, Math.max(time, now), entered++, values);
        if (time > now) {
            delayed.add(firing);
        } else {
            makeDue(firing);
        }
    }

    /** The firings whose delays have not ended, in their order. */
    List<Firing> delayed() {
        return delayed.isEmpty() ? List.of() : delayed.stream().sorted().toList();
    }

    void restore(List<Firing> firings) {
        for (Firing firing : firings) {
            delayed.add(new Firing(firing.event(), firing.time(), entered++, firing.values()));
        }
    }

    private void makeDue(Firing firing) {
        (events.get(firing.event()).options().priority() == null ? plain : ranked).add(firing);
    }

    /** When the next delay ends, or infinity. */
    double next() {
        return delayed.isEmpty() ? Double.POSITIVE_INFINITY : delayed.element().time();
    }

    /** Makes due those whose delays have ended. */
    void reach(double time) {
        while (!delayed.isEmpty() && next() <= time) {
            makeDue(delayed.remove());
        }
    }

    void cancel(int event) {
        for (Collection<Firing> firings : List.of(delayed, plain, ranked)) {
            firings.removeIf(firing -> firing.event() == event);
        }
    }

    boolean hasDue() {
        return !plain.isEmpty() || !ranked.isEmpty();
    }

    /** Removes the one that is to run now. Among equal priorities each has the same chance. */
    Firing take(IntToDoubleFunction priorityOf) {
        if (ranked.isEmpty()) {
            return plain.remove();
        }
        List<Integer> best = new ArrayList<>();
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < ranked.size(); i++) {
            double priority = priorityOf.applyAsDouble(ranked.get(i).event());
            if (priority > highest) {
                highest = priority;
                best.clear();
            }
            if (priority == highest) {
                best.add(i);
            }
        }

        int chosen = best.get(best.size() == 1 ? 0 : (int) (tieBreaker.getAsDouble() * best.size()) % best.size());
        return ranked.remove(chosen);
    }
}
