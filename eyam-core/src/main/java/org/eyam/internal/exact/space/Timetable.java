package org.eyam.internal.exact.space;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.internal.kernel.Clock;
import org.eyam.internal.kernel.Timeline;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Timing;

/** When a chain's timed events are due, and when its rates and conditions jump or bend. For one thread. */
final class Timetable {
    private static final Set<Op> BENDING = Set.of(Op.FLOOR, Op.CEIL, Op.ROUND, Op.MOD, Op.ABS, Op.MIN, Op.MAX);

    /** Whether anything but the timed events reads the time. */
    final boolean timed;
    /** Whether the moves change between breaks. */
    final boolean glides;

    private final List<Timing> timings;
    private final Clock clock;
    /** The slots on which the times of breaks depend, as in {@code t > I}. */
    private final int[] deciding;
    /** By the values of those slots: the start of a stretch without breaks, and its end. */
    private final Map<List<Double>, double[]> stretches = new HashMap<>();

    Timetable(Rules rules, Setup setup) {
        boolean discrete = setup.isDiscrete();
        List<Event> events = rules.dynamics.model().events();
        timings = events.stream()
                .map(event ->
                        Timing.of(event, rules.parameters, setup.scenario().startTime()))
                .toList();
        List<Expr> read = new ArrayList<>(rules.rates);
        read.addAll(rules.conditions);
        // A fixed step is cut short by the model's own breaks, but never by the question that is asked of it.
        boolean stepwise =
                discrete && rules.hasTarget && read.remove(read.size() - 1).uses(Op.TIME);
        for (Event event : events) {
            List<Expr> values = rules.values(event);
            if (event.kind() != Event.Kind.WHEN || !Expr.sum(values).uses(Op.TIME)) {
                continue;
            }
            if (discrete) {
                stepwise = true;
            } else if (new Timeline(values, new BitSet()).glides()) {
                throw new InputException(
                        event.place(),
                        "this `when` keeps the time `t` at which it fires, so the chain would have a state for every"
                                + " moment; use `eyam simulate --method ssa`");
            } else {
                read.addAll(values);
            }
        }
        BitSet moving = discrete ? rules.dynamics.moving() : new BitSet();
        Timeline timeline = new Timeline(read, moving);
        timed = stepwise || Expr.sum(read).uses(Op.TIME);
        glides = stepwise || timeline.glides();
        clock = timeline.clock();
        clock.bind(rules.parameters);
        List<Expr> switches = Expr.nodes(read);
        switches.removeIf(node -> !node.uses(Op.TIME) || !(node.op().isComparison() || BENDING.contains(node.op())));
        deciding = Expr.nodes(switches).stream()
                .filter(node -> node.op() == Op.STATE && !moving.get(node.index()))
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
            stretch = new double[] {time, clock.nextBreak(time, state)};
            stretches.put(key, stretch);
        }
        return stretch[1];
    }

    /** Whether states can differ in their breaks. */
    boolean isPersonal() {
        return deciding.length > 0;
    }

    /** The first time after this one at which a timed event is due, or infinity. */
    double nextEvent(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (Timing timing : timings) {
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
