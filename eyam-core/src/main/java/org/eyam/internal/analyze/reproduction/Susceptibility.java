package org.eyam.internal.analyze.reproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.eyam.internal.analyze.field.DirectedGraph;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;

/**
 * Which states are fully susceptible, and to which of them each other member of a population belongs. Those who are partly
 * protected, by a leaky vaccine or a past infection, can be infected but are not fully susceptible. Immutable.
 */
final class Susceptibility {
    private final Infection infection;
    private final DirectedGraph moves;
    private final Map<Integer, List<CompartmentFlow>> infections = new HashMap<>();
    private final BitSet naive = new BitSet();
    private final BitSet[] origins;

    /** The infected, and the states that only an infection leads to. */
    private final BitSet everInfected;

    /** @param values those by which one state is judged more susceptible than another */
    Susceptibility(Infection infection, Scenario values) {
        this.infection = infection;
        moves = infection.moves;
        BitSet born = new BitSet();
        BitSet spreading = infection.infectious();
        for (CompartmentFlow flow : infection.flows) {
            if (flow.sources().isEmpty()) {
                born.or(flow.products());
            } else if (infection.isNew(flow)) {
                flow.sources().stream()
                        .forEach(source -> infections
                                .computeIfAbsent(source, key -> new ArrayList<>())
                                .add(flow));
            }
            if (StateSets.minus(flow.products(), infection.hosts()).intersects(infection.infected())) {
                spreading.or(StateSets.both(StateSets.union(flow.sources(), flow.drivers()), infection.hosts()));
            }
        }
        Map<Integer, Double> known = new HashMap<>();
        IntToDoubleFunction risk = state -> known.computeIfAbsent(state, key -> risk(state, values));
        BitSet primary = primary(values.starts(), risk);
        origins = new BitSet[infection.typical.length];
        Arrays.setAll(origins, i -> new BitSet());
        DirectedGraph protection = protection(primary, spreading, values.starts());
        for (BitSet left = primary; !left.isEmpty(); ) {
            BitSet group = protection.downstream(StateSets.of(left.nextSetBit(0)), new BitSet());
            int origin = leastProtected(group, values.starts(), risk);
            naive.set(origin);
            group.stream().forEach(i -> origins[i].set(origin));
            left = StateSets.minus(left, group);
        }
        findOrigins(primary, born);
        BitSet unharmed = moves.downstream(naive, infection.infected());
        everInfected = StateSets.minus(moves.downstream(infection.infected(), primary), unharmed);
    }

    /** The susceptible states, without those that are reached only by having been infected. */
    private BitSet primary(double[] start, IntToDoubleFunction risk) {
        BitSet susceptible = infection.susceptible();
        BitSet first = new BitSet();
        for (BitSet left = susceptible; !left.isEmpty(); ) {
            BitSet cycle = moves.component(left.nextSetBit(0));
            BitSet earlier = StateSets.minus(StateSets.both(moves.upstream(cycle), susceptible), cycle);
            for (int state : StateSets.both(cycle, susceptible).stream().toArray()) {
                // Those vaccinated before the start may lose their protection by an infection.
                if (earlier.isEmpty()
                        || (start[state] > 0
                                && earlier.stream().allMatch(i -> risk.applyAsDouble(i) < risk.applyAsDouble(state)))) {
                    first.set(state);
                }
            }
            left = StateSets.minus(left, cycle);
        }
        return StateSets.both(moves.downstream(first, infection.infected()), susceptible);
    }

    /** Links, both ways, the susceptible states between which members move by gaining or losing protection. */
    private DirectedGraph protection(BitSet primary, BitSet spreading, double[] start) {
        RandomStream random = new RandomStream(1, 1);
        double[] other = Arrays.stream(infection.typical)
                .map(size -> size * (0.5 + random.uniform() / 2))
                .toArray();
        BitSet barred = StateSets.union(infection.infected(), primary);
        DirectedGraph links = new DirectedGraph(origins.length);
        for (int from : primary.stream().toArray()) {
            BitSet next = StateSets.both(moves.after(moves.downstream(StateSets.of(from), barred)), primary);
            for (int to : next.stream().toArray()) {
                if (from != to
                        && (entries(from).intersects(entries(to))
                                || (shareForceOfInfection(from, to, other)
                                        && (start[from] == 0
                                                || start[to] == 0
                                                || !casesMakeSameMove(from, to, spreading))))) {
                    links.link(from, to);
                    links.link(to, from);
                }
            }
        }
        return links;
    }

    private List<CompartmentFlow> infections(int state) {
        return infections.getOrDefault(state, List.of());
    }

    private BitSet entries(int state) {
        return infections(state).stream().map(CompartmentFlow::destinations).reduce(new BitSet(), StateSets::union);
    }

    /** Whether two states feel forces of infection that are in proportion. Those of patches and age groups are not. */
    private boolean shareForceOfInfection(int a, int b, double[] other) {
        double[] changes = changes(b, other);
        return Arrays.stream(changes(a, other))
                .anyMatch(change -> Arrays.stream(changes).anyMatch(its -> Math.abs(change - its) < 1e-9 * change));
    }

    /** For each way into infection, the factor by which its rate per capita differs between the typical state and another. */
    private double[] changes(int state, double[] other) {
        return entries(state).stream()
                .mapToDouble(entry ->
                        forceOfInfection(state, entry, other) / forceOfInfection(state, entry, infection.typical))
                .toArray();
    }

    private double forceOfInfection(int state, int entry, double[] at) {
        return infections(state).stream()
                        .filter(flow -> flow.destinations().get(entry))
                        .mapToDouble(flow -> CompartmentFlow.value(flow.rate(), at))
                        .sum()
                / at[state];
    }

    /** Whether the infectious make the same move as the susceptible, as they do in ageing or in a change of habits. */
    private boolean casesMakeSameMove(int from, int to, BitSet spreading) {
        BitSet cases = StateSets.both(spreading, infection.hosts());
        return moves.after(nearest(entries(from), cases, moves::after))
                .intersects(nearest(entries(to), cases, moves::after));
    }

    /** A state's rate of infection where all states are of one size, rounded so that equal rates tie. */
    private double risk(int state, Scenario values) {
        double[] even = new double[infection.typical.length];
        Arrays.fill(even, infection.typical[infection.hosts().nextSetBit(0)]);
        return (float) infections(state).stream()
                .mapToDouble(flow -> flow.transition().rate().evaluate(values.startTime(), even, values.parameters()))
                .sum();
    }

    /** The most susceptible; among equals, one that is there at the start, and from which the others are reached. */
    private int leastProtected(BitSet group, double[] start, IntToDoubleFunction risk) {
        return group.stream()
                .boxed()
                .max(Comparator.comparingDouble(risk::applyAsDouble)
                        .thenComparing((Integer i) -> start[i] > 0)
                        .thenComparing(
                                i -> StateSets.within(group, moves.downstream(StateSets.of(i), infection.infected())))
                        .thenComparingDouble(i -> start[i]))
                .orElseThrow();
    }

    /**
     * Assigns each state to the nearest susceptible state upstream, or else downstream. Immature states, such as larvae, get
     * none.
     */
    private void findOrigins(BitSet primary, BitSet born) {
        BitSet placed = new BitSet();
        infection.populations().all().forEach(placed::or);
        BitSet young = moves.downstream(StateSets.minus(born, primary), primary);
        BitSet members = StateSets.union(placed, moves.downstream(placed, new BitSet()));
        for (int state : StateSets.minus(members, primary).stream().toArray()) {
            BitSet near = nearest(StateSets.of(state), primary, moves::before);
            if (near.isEmpty() && !young.get(state)) {
                near = nearest(StateSets.of(state), primary, moves::after);
                for (BitSet population :
                        near.isEmpty() ? infection.populations().all() : List.<BitSet>of()) {
                    near = population.get(state) ? StateSets.both(population, primary) : near;
                }
            }
            near.stream().forEach(i -> origins[state].or(origins[i]));
        }
    }

    private static BitSet nearest(BitSet from, BitSet wanted, UnaryOperator<BitSet> step) {
        BitSet reached = new BitSet();
        BitSet front = from;
        while (!front.isEmpty() && !front.intersects(wanted)) {
            reached.or(front);
            front = StateSets.minus(step.apply(front), reached);
        }
        return StateSets.both(front, wanted);
    }

    /** The fully susceptible states. */
    BitSet naive() {
        return naive;
    }

    /** A state with every member of its populations made fully susceptible. */
    double[] allSusceptible(double[] start) {
        return restored(start, StateSets.where(start.length, i -> !naive.get(i)));
    }

    /** A state as it would be if nobody had been infected. The vaccinated stay so. */
    double[] neverInfected(double[] start) {
        return restored(start, everInfected);
    }

    private double[] restored(double[] start, BitSet states) {
        double[] state = StateSets.zeroed(start, infection.infected());
        for (int i = states.nextSetBit(0); i >= 0; i = states.nextSetBit(i + 1)) {
            double total = StateSets.sum(start, origins[i]);
            for (int origin = origins[i].nextSetBit(0); origin >= 0; origin = origins[i].nextSetBit(origin + 1)) {
                state[origin] += start[i] * (total > 0 ? start[origin] / total : 1.0 / origins[i].cardinality());
                state[i] = 0;
            }
        }
        return state;
    }
}
