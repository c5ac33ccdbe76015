package org.eyam.internal.analyze.reproduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.analyze.field.DirectedGraph;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.model.Population;

/**
 * The populations that an infection is in: sets of states among which individuals move. Age groups or patches are populations
 * of one species, whose cases may be added; hosts and vectors are not. Immutable.
 */
public final class HostPopulations {
    private final List<BitSet> all = new ArrayList<>();
    private final List<BitSet> species = new ArrayList<>();

    /** @param running the flows that are not set to zero, which say who infects whom */
    HostPopulations(Infection infection, List<CompartmentFlow> running, List<BitSet> totals) {
        int size = infection.typical.length;
        BitSet reservoirs = StateSets.minus(infection.infected(), infection.hosts());
        BitSet living = StateSets.minus(StateSets.union(infection.relevant(), infection.susceptible()), reservoirs);
        DirectedGraph links = new DirectedGraph(size);
        for (int from : living.stream().toArray()) {
            StateSets.both(infection.moves.after(StateSets.of(from)), living).stream()
                    .forEach(to -> join(links, from, to));
        }
        for (BitSet total : totals) {
            joinByTotal(infection, links, StateSets.both(total, infection.hosts()));
        }
        all.addAll(components(links, infection.hosts()));
        addDownstreamStates(infection, StateSets.union(living, reservoirs));

        DirectedGraph shedding = new DirectedGraph(size);
        for (CompartmentFlow flow : infection.flows) {
            for (int to : StateSets.both(flow.products(), reservoirs).stream().toArray()) {
                StateSets.union(flow.sources(), flow.drivers()).stream().forEach(from -> shedding.link(from, to));
            }
        }
        List<CompartmentFlow> infections = running.stream()
                .filter(flow -> infection.isNew(flow) && (!flow.sources().isEmpty() || flow.densityLimited()))
                .toList();
        BitSet infectious = infection.infectious();
        BitSet spreading = new BitSet();
        BitSet direct = new BitSet();
        for (BitSet members : all) {
            BitSet reach = shedding.downstream(StateSets.both(members, infection.hosts()), new BitSet());
            if (reach.intersects(infectious)) {
                spreading.or(members);
            }
            if (infections.stream()
                    .anyMatch(flow -> flow.destinations().intersects(members)
                            && flow.drivers().intersects(reach))) {
                direct.or(members);
            }
        }
        addUnreachedMembers(totals, links, direct, reservoirs);
        findSpecies(infection, direct, spreading);
    }

    private static void join(DirectedGraph graph, int a, int b) {
        graph.link(a, b);
        graph.link(b, a);
    }

    /** An infected state that no flow leads to joins the population in whose total it is counted. */
    private static void joinByTotal(Infection infection, DirectedGraph links, BitSet cases) {
        BitSet caught = StateSets.both(cases, infection.moves.downstream(infection.susceptible(), new BitSet()));
        if (!caught.isEmpty()) {
            StateSets.minus(cases, caught).stream().forEach(stray -> join(links, stray, caught.nextSetBit(0)));
        }
    }

    /** The connected sets that hold any of some states, in the order of the states. */
    private static List<BitSet> components(DirectedGraph links, BitSet holding) {
        List<BitSet> components = new ArrayList<>();
        for (BitSet left = holding; !left.isEmpty(); ) {
            BitSet component = links.downstream(StateSets.of(left.nextSetBit(0)), new BitSet());
            components.add(component);
            left = StateSets.minus(left, component);
        }
        components.sort(Comparator.comparingInt(one -> one.nextSetBit(0)));
        return components;
    }

    /** Adds the states that affect no rate, such as the recovered. One that several populations enter joins none. */
    private void addDownstreamStates(Infection infection, BitSet barred) {
        List<BitSet> followers = new ArrayList<>();
        BitSet seen = new BitSet();
        BitSet shared = new BitSet();
        for (BitSet members : all) {
            BitSet after = infection.moves.downstream(members, barred);
            BitSet before = StateSets.minus(infection.moves.before(members), barred);
            followers.add(StateSets.union(after, before));
            shared.or(StateSets.both(seen, after));
            seen.or(after);
        }
        for (int k = 0; k < all.size(); k++) {
            all.get(k).or(StateSets.minus(followers.get(k), shared));
        }
    }

    /**
     * Adds the states that are counted in a population's total though no flow leads there, such as people vaccinated before the
     * start. In a vector's total of hosts they could be another species, so this needs direct transmission.
     */
    private void addUnreachedMembers(List<BitSet> totals, DirectedGraph links, BitSet direct, BitSet reservoirs) {
        BitSet placed = all.stream().reduce(reservoirs, StateSets::union);
        for (BitSet total : totals) {
            List<BitSet> owners = all.stream().filter(total::intersects).toList();
            if (owners.size() == 1 && owners.get(0).intersects(direct)) {
                BitSet others = links.downstream(StateSets.minus(total, placed), placed);
                owners.get(0).or(others);
                placed = StateSets.union(placed, others);
            }
        }
    }

    /** Populations are of one species if each infects its own members, or if they are strata with the same disease stages. */
    private void findSpecies(Infection infection, BitSet direct, BitSet spreading) {
        String[] arrays = new String[infection.typical.length];
        for (Population one : infection.model.populations()) {
            VectorField.stages(one).stream().forEach(i -> arrays[i] = VectorField.array(one));
        }
        DirectedGraph sameSpecies = new DirectedGraph(arrays.length);
        direct.stream().forEach(i -> join(sameSpecies, i, direct.nextSetBit(0)));
        Map<Set<List<String>>, Integer> courses = new HashMap<>();
        for (BitSet members : all) {
            int first = members.nextSetBit(0);
            members.stream().forEach(i -> join(sameSpecies, i, first));
            Set<List<String>> course = new HashSet<>();
            for (int from : StateSets.both(members, infection.hosts()).stream().toArray()) {
                course.add(List.of(arrays[from]));
                infection.moves.after(StateSets.of(from)).stream()
                        .forEach(to -> course.add(List.of(arrays[from], arrays[to])));
            }
            join(sameSpecies, first, courses.computeIfAbsent(course, key -> first));
        }
        species.addAll(components(sameSpecies, spreading.isEmpty() ? infection.hosts() : spreading));
    }

    /** The states of each population. */
    public List<BitSet> all() {
        return all;
    }

    /** The states of each species that passes the infection on. A dead-end host is not among them. */
    public List<BitSet> species() {
        return species;
    }
}
