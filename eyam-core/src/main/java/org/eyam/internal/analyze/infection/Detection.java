package org.eyam.internal.analyze.infection;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.analyze.field.Graph;
import org.eyam.internal.analyze.field.Sets;

/**
 * Finds the infected states from the flows alone. An infection converts members of one state into another, one for one, at
 * a rate that needs the converted, or something that they lead to.
 */
final class Detection {
    private final List<Route> routes;
    private final List<Route> conversions;

    /** From each state to what its presence gives rise to. Being susceptible gives rise to nothing. */
    private final Graph causes;

    private Detection(Field field, List<Route> routes) {
        this.routes = routes;
        double[] typical = field.typical();
        conversions = routes.stream().filter(route -> route.converts(typical)).toList();
        BitSet converted = new BitSet();
        Set<List<BitSet>> ends = new HashSet<>();
        for (Route route : conversions) {
            converted.or(route.products());
            ends.add(List.of(route.sources(), route.products()));
        }
        causes = new Graph(field.size());
        for (Route route : routes) {
            boolean imported = route.isSpontaneous()
                    && !route.sources().intersects(converted)
                    && ends.contains(List.of(route.sources(), route.products()));
            if (!imported) {
                (route.isSpontaneous() ? route.sources() : route.drivers())
                        .stream().forEach(from -> route.products().stream().forEach(to -> causes.link(from, to)));
            }
        }
    }

    /** Empty if there is no infection. */
    static BitSet infected(Field field, List<Route> routes) {
        return new Detection(field, routes).infected();
    }

    private BitSet infected() {
        BitSet passing = new BitSet();
        BitSet lifelong = new BitSet();
        Map<Integer, BitSet> cycles = new HashMap<>();
        for (Route route : conversions) {
            for (int product : route.products().stream().toArray()) {
                BitSet cycle = cycles.containsKey(product) ? cycles.get(product) : causes.component(product);
                cycle.stream().forEach(member -> cycles.put(member, cycle));
                if (cycle.intersects(route.drivers())
                        && !cycle.intersects(route.sources())
                        && !isPredation(route, cycle)) {
                    (routes.stream().anyMatch(other -> leaves(other, cycle)) ? passing : lifelong).or(cycle);
                }
            }
        }
        // Beside an infection that ends, what spreads and never ends is a habit, such as being vaccinated.
        BitSet infected = passing.isEmpty() ? lifelong : passing;
        BitSet susceptible = new BitSet();
        conversions.stream()
                .filter(route -> route.products().intersects(infected))
                .forEach(route -> susceptible.or(route.sources()));
        for (Route route : conversions) {
            if (Sets.within(route.drivers(), infected)
                    && !route.sources().intersects(infected)
                    && isDeadEnd(route.products(), susceptible, infected)) {
                infected.or(route.products());
            }
        }
        return infected;
    }

    private static boolean leaves(Route route, BitSet states) {
        return route.sources().intersects(states) && !route.products().intersects(states);
    }

    /** The source breeds by itself, and the converted only ever die, and make nobody else ill. */
    private boolean isPredation(Route conversion, BitSet cycle) {
        BitSet prey = conversion.sources();
        return cycle.cardinality() == 1
                && exits(cycle).isEmpty()
                && conversions.stream()
                        .noneMatch(route -> route.drivers().intersects(cycle)
                                && !exits(route.products()).isEmpty())
                && routes.stream()
                        .anyMatch(route -> route.products().intersects(prey)
                                && route.drivers().intersects(prey)
                                && !route.drivers().intersects(cycle));
    }

    /** The ways in which members pass from some states to others by themselves. */
    private List<Route> exits(BitSet states) {
        return routes.stream()
                .filter(route -> route.isSpontaneous() && leaves(route, states) && route.moves())
                .toList();
    }

    /** Cases who infect nobody recover; those who only took fright, or went into quarantine, are still susceptible. */
    private boolean isDeadEnd(BitSet states, BitSet susceptible, BitSet infected) {
        if (states.intersects(susceptible) || Sets.within(states, infected)) {
            return false;
        }
        List<Route> exits = exits(states);
        return !exits.isEmpty()
                && exits.stream().noneMatch(route -> route.products().intersects(susceptible));
    }
}
