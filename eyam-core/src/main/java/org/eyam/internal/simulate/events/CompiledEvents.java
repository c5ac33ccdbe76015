package org.eyam.internal.simulate.events;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.Event;
import org.eyam.internal.simulate.noise.CompiledDraws;
import org.eyam.internal.simulate.step.ConditionTracker;
import org.eyam.internal.simulate.step.Stoichiometry;

/** A model's events and stops as formulas over its slots. Immutable, and shared by all threads. */
public final class CompiledEvents {
    /** The conditions of the {@code when}s, then of the stops, each as 0 or 1. */
    public final ConditionTracker.CompiledConditions conditions;

    /** By condition, for the {@code when}s: its event. */
    public final int[] whens;

    final Dynamics dynamics;

    /** By event: the right sides of its assignments, and the slots that they go to. */
    final List<Formulas> values = new ArrayList<>();

    final List<int[]> targets = new ArrayList<>();

    /** By event, for those that draw any of their values. */
    final Map<Integer, CompiledDraws> draws = new HashMap<>();

    /** By event, for those that have either: its delay and its priority. */
    final Map<Integer, Formulas> options = new HashMap<>();

    /** The events whose conditions read a state that transitions change. */
    final BitSet noisy = new BitSet();

    public CompiledEvents(Dynamics dynamics) {
        this.dynamics = dynamics;
        List<Event> events = dynamics.model().events();
        List<Expr> watched = new ArrayList<>();
        int[] owners = new int[events.size()];
        BitSet jumping = dynamics.jumping();
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            if (event.kind() == Event.Kind.WHEN) {
                Expr condition = dynamics.condition(i);
                owners[watched.size()] = i;
                watched.add(condition);
                noisy.set(i, Stoichiometry.slotsRead(List.of(condition)).intersects(jumping));
            }
            Expr delay = event.options().delay();
            Expr priority = event.options().priority();
            if (delay != null || priority != null) {
                List<Expr> both = List.of(delay == null ? Expr.ZERO : delay, priority == null ? Expr.ZERO : priority);
                options.put(i, Formulas.of(dynamics.lower(both)));
            }
            List<Event.Assignment> assignments = event.assignments();
            int[] slots = new int[assignments.size()];
            Arrays.setAll(
                    slots, k -> dynamics.lower(assignments.get(k).target()).index());
            values.add(Formulas.of(dynamics.assignedValues(event)));
            targets.add(slots);
            CompiledDraws drawn = new CompiledDraws(
                    dynamics,
                    assignments.stream()
                            .filter(assignment -> assignment.value().isRandom())
                            .map(assignment -> new CompiledDraws.Drawn(assignment.value(), "this event", event.place()))
                            .toList());
            if (!drawn.isEmpty()) {
                draws.put(i, drawn);
            }
        }
        whens = Arrays.copyOf(owners, watched.size());
        for (Expr stop : dynamics.model().stops()) {
            watched.add(Dynamics.indicator(dynamics.lower(stop)));
        }
        conditions = new ConditionTracker.CompiledConditions(watched, dynamics);
    }
}
