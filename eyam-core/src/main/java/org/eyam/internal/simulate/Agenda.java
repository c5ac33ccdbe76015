package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.eyam.internal.model.Event;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The events that have been triggered and have yet to run, and the order in which they will. For one thread. */
final class Agenda {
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

    private final RunState run;
    private final List<Event> events;
    private final boolean stochastic;
    private final RandomStream ties;
    private final PriorityQueue<Firing> delayed = new PriorityQueue<>();
    private final PriorityQueue<Firing> plain = new PriorityQueue<>();

    /** Those due that have a priority, which can change with every event that runs. */
    private final List<Firing> ranked = new ArrayList<>();

    private long entered;

    Agenda(RunState run, boolean stochastic) {
        this.run = run;
        this.events = run.dynamics.model().events();
        this.stochastic = stochastic;
        this.ties = stochastic ? run.random : new RandomStream();
    }

    void clear() {
        delayed.clear();
        plain.clear();
        ranked.clear();
        if (!stochastic && !events.isEmpty()) {
            // A deterministic method gives the same result whatever the seed.
            ties.seed(1, 1);
        }
    }

    void add(int event, double time, double @Nullable [] values) {
        Firing firing = new Firing(event, Math.max(time, run.time), entered++, values);
        if (time > run.time) {
            delayed.add(firing);
        } else {
            makeDue(firing);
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
        if (best.size() > 1 && !stochastic) {
            run.warnings.putIfAbsent(
                    "equal priorities",
                    "events of equal priority are due together at time " + Numbers.brief(run.time)
                            + ", so their order is random, and this result is one of several");
        }
        int chosen = best.get(best.size() == 1 ? 0 : (int) (ties.uniform() * best.size()) % best.size());
        return ranked.remove(chosen);
    }
}
