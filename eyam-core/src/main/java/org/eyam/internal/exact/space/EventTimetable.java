package org.eyam.internal.exact.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.dynamics.DiscontinuityFinder;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.EventTiming;

/** When a chain's timed events are due, and when its rates and conditions jump or bend. For one thread. */
final class EventTimetable {
    private static final Set<Operator> BENDING = Set.of(
            Operator.FLOOR, Operator.CEIL, Operator.ROUND, Operator.MOD, Operator.ABS, Operator.MIN, Operator.MAX);

    /** Whether anything but the timed events reads the time. */
    final boolean timed;
    /** Whether the transition rates change between breaks. */
    final boolean timeVaryingRates;

    private final List<EventTiming> timings;
    private final DiscontinuityFinder discontinuities;
    /** The slots on which the times of breaks depend, as in {@code t > I}. */
    private final int[] deciding;
    /** By the values of those slots: the start of a stretch without breaks, and its end. */
    private final Map<List<Double>, double[]> stretches = new HashMap<>();

    EventTimetable(StateTransitions rules, ChainSetup setup) {
        boolean discrete = setup.isDiscrete();
        List<Event> events = rules.dynamics.model().events();
        timings = events.stream()
                .map(event ->
                        EventTiming.of(event, rules.parameters, setup.scenario().startTime()))
                .toList();
        List<Expr> read = new ArrayList<>(rules.propensities);
        read.addAll(rules.conditions);
        // A fixed step is cut short by the model's own breaks, but never by the question that is asked of it.
        boolean stepwise =
                discrete && rules.hasTarget && read.remove(read.size() - 1).uses(Operator.TIME);
        for (Event event : events) {
            List<Expr> values = rules.dynamics.assignedValues(event);
            if (event.kind() != Event.Kind.WHEN || !Expr.sum(values).uses(Operator.TIME)) {
                continue;
            }
            if (discrete) {
                stepwise = true;
            } else if (new TimeDependence(values, new BitSet()).isSmooth()) {
                throw new InputException(
                        event.place(),
                        "this `when` keeps the time `t` at which it fires, so the chain would have a state for every"
                                + " moment; use `eyam simulate --method ssa`");
            } else {
                read.addAll(values);
            }
        }
        BitSet moving = discrete ? rules.dynamics.moving() : new BitSet();
        TimeDependence timeDependence = new TimeDependence(read, moving);
        timed = stepwise || Expr.sum(read).uses(Operator.TIME);
        timeVaryingRates = stepwise || timeDependence.isSmooth();
        discontinuities = timeDependence.discontinuities();
        discontinuities.bind(rules.parameters);
        List<Expr> switches = Expr.nodes(read);
        switches.removeIf(
                node -> !node.uses(Operator.TIME) || !(node.op().isComparison() || BENDING.contains(node.op())));
        deciding = Expr.nodes(switches).stream()
                .filter(node -> node.op() == Operator.STATE && !moving.get(node.index()))
                .mapToInt(Expr::index)
                .distinct()
                .toArray();
    }

    /** The first break after a time, for a run that stays in a state. */
    double nextBreak(double time, double[] state) {
        if (!timed) {
            return Double.POSITIVE_INFINITY;
        }
        List<Double> key = new ArrayList<>(deciding.length);
        for (int slot : deciding) {
            key.add(state[slot]);
        }
        double[] stretch = stretches.get(key);
        if (stretch == null || time < stretch[0] || time >= stretch[1]) {
            stretch = new double[] {time, discontinuities.nextBreak(time, state)};
            stretches.put(key, stretch);
        }
        return stretch[1];
    }

    /** Whether the times of breaks depend on the state. */
    boolean breaksDependOnState() {
        return deciding.length > 0;
    }

    /** The first time after this one at which a timed event is due, or infinity. */
    double nextEvent(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (EventTiming timing : timings) {
            next = Math.min(next, timing.after(time));
        }
        return next;
    }

    BitSet due(double time) {
        BitSet due = new BitSet();
        for (int i = 0; i < timings.size(); i++) {
            due.set(i, timings.get(i).after(Math.nextDown(time)) == time);
        }
        return due;
    }
}
