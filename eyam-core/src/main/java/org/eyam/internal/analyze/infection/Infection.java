package org.eyam.internal.analyze.infection;

import java.util.BitSet;
import java.util.List;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.analyze.field.Graph;
import org.eyam.internal.analyze.field.Sets;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/** A model's infected states, and which of its flows are new infections. */
public final class Infection {
    final Field field;
    final List<Route> routes;
    private final BitSet infected;
    private final BitSet susceptible = new BitSet();
    private final BitSet entries = new BitSet();

    /** From each state to those that its members move to. */
    private final Graph moves;

    private Infection(Field field, List<Route> routes, BitSet infected) {
        this.field = field;
        this.routes = routes;
        this.infected = infected;
        moves = new Graph(field.size());
        for (Route route : routes) {
            if (route.moves()) {
                route.products().stream()
                        .forEach(to -> moves.link(route.sources().nextSetBit(0), to));
            }
            if (route.products().intersects(infected)
                    && !route.sources().isEmpty()
                    && !route.sources().intersects(infected)) {
                susceptible.or(route.sources());
                entries.or(Sets.both(route.products(), infected));
            }
        }
    }

    /**
     * @param given the infected states; if there are none, they are found from the model's structure
     * @return null if the model has no infection
     */
    public static @Nullable Infection of(Field field, BitSet given) {
        List<Route> routes = Route.all(field);
        BitSet infected = given.isEmpty() ? Detection.infected(field, routes) : given;
        if (infected.isEmpty()) {
            // An infection whose transmission has been set to zero is still one.
            Scenario scenario = field.scenario();
            List<String> zeros = field.model().parameters().stream()
                    .map(Parameter::name)
                    .filter(name -> scenario.value(name) == 0)
                    .toList();
            if (!zeros.isEmpty()) {
                Field revived = new Field(scenario.with(
                        zeros, zeros.stream().mapToDouble(name -> 0.37).toArray()));
                infected = Detection.infected(revived, Route.all(revived));
            }
        }
        return infected.isEmpty() ? null : new Infection(field, routes, infected);
    }

    public BitSet infected() {
        return infected;
    }

    /** The states that new infections are taken from. */
    public BitSet susceptible() {
        return susceptible;
    }

    /** The infected states that hold individuals, and not what they shed. */
    public BitSet hosts() {
        return entries.isEmpty() ? infected : Sets.both(infected, moves.downstream(entries, susceptible));
    }

    /** The infected states that new infections depend on directly. */
    public BitSet infectious() {
        BitSet drivers = new BitSet();
        routes.stream().filter(this::isNew).forEach(route -> drivers.or(route.drivers()));
        return Sets.both(drivers, infected);
    }

    /** Whether some become infected while nobody is. */
    public boolean isImported() {
        double[] drift = field.at(Sets.zeroed(field.typical(), infected));
        return infected.stream().anyMatch(i -> drift[i] > 0);
    }

    /** Whether a flow makes new cases. Progression does not, nor does shedding into a reservoir. */
    boolean isNew(Route route) {
        if (!route.products().intersects(infected) || route.sources().intersects(infected)) {
            return false;
        }
        return !route.sources().isEmpty()
                || entries.isEmpty()
                || route.crowded()
                || route.products().intersects(Sets.union(entries, route.drivers()));
    }

    /** The start with each member of the population put back among the susceptibles that it came from. */
    double[] allSusceptible() {
        double[] start = field.scenario().starts();
        double[] state = Sets.zeroed(start, infected);
        BitSet naive = Sets.where(start.length, i -> susceptible.get(i) && !followsInfection(i));
        for (int i = 0; i < start.length; i++) {
            BitSet homes = start[i] == 0 || naive.get(i) ? new BitSet() : nearest(i, naive);
            double total = homes.stream().mapToDouble(home -> start[home]).sum();
            for (int home : homes.stream().toArray()) {
                state[home] += start[i] * (total > 0 ? start[home] / total : 1.0 / homes.cardinality());
                state[i] = 0;
            }
        }
        return state;
    }

    /** Whether a susceptible state is reached only by having been infected, as with partial immunity. */
    private boolean followsInfection(int state) {
        BitSet own = Sets.of(state);
        BitSet earlier = Sets.minus(Sets.both(moves.upstream(own), susceptible), moves.downstream(own, new BitSet()));
        return !earlier.isEmpty() && !moves.downstream(earlier, infected).get(state);
    }

    private BitSet nearest(int state, BitSet naive) {
        BitSet reached = Sets.of(state);
        while (!reached.intersects(naive)) {
            BitSet wider = Sets.union(reached, moves.before(reached));
            if (wider.equals(reached)) {
                break;
            }
            reached = wider;
        }
        return Sets.both(reached, naive);
    }
}
