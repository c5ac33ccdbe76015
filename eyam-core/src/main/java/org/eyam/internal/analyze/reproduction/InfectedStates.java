package org.eyam.internal.analyze.reproduction;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.analyze.field.DirectedGraph;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Expr;

/**
 * Identifies the infected compartments from the model's structure. An infection is a flow that moves members one for one, at a
 * rate driven by its own target (I in SIR) or by a state downstream of that (I for E in SEIR, or a reservoir).
 */
final class InfectedStates {
    private final VectorField field;
    private final double[] typical;
    private final List<CompartmentFlow> flows;
    private final List<CompartmentFlow> conversions;

    /** From each state to those that its members move to by themselves. */
    private final DirectedGraph progress;

    /** From each state to the products of the flows that it drives or leaves spontaneously. */
    private final DirectedGraph causes;

    private InfectedStates(VectorField field, List<CompartmentFlow> flows, double[] typical) {
        this.field = field;
        this.flows = flows;
        this.typical = typical;
        progress = CompartmentFlow.moves(
                flows.stream().filter(CompartmentFlow::isSpontaneous).toList(), field.size());
        conversions = flows.stream().filter(flow -> flow.converts(typical)).toList();
        BitSet converted = new BitSet();
        Set<List<BitSet>> ends = new HashSet<>();
        for (CompartmentFlow flow : conversions) {
            converted.or(flow.targets());
            ends.add(List.of(flow.sources(), flow.targets()));
        }
        causes = new DirectedGraph(field.size());
        for (CompartmentFlow flow : flows) {
            boolean imported = flow.isSpontaneous()
                    && !flow.sources().intersects(converted)
                    && ends.contains(List.of(flow.sources(), flow.targets()));
            if (!imported) {
                (flow.isSpontaneous() ? flow.sources() : flow.drivers())
                        .stream().forEach(from -> flow.products().stream().forEach(to -> causes.link(from, to)));
            }
        }
    }

    /** Empty if there is no infection. */
    static BitSet infected(VectorField field, List<CompartmentFlow> flows, double[] typical) {
        return new InfectedStates(field, flows, typical).infected();
    }

    private BitSet infected() {
        BitSet passing = new BitSet();
        BitSet lifelong = new BitSet();
        Map<Integer, BitSet> cycles = new HashMap<>();
        for (CompartmentFlow flow : conversions) {
            for (int product : flow.targets().stream().toArray()) {
                BitSet cycle = cycles.containsKey(product) ? cycles.get(product) : causes.component(product);
                cycle.stream().forEach(member -> cycles.put(member, cycle));
                if (cycle.intersects(flow.drivers())
                        && !cycle.intersects(flow.sources())
                        && !isPredation(flow, cycle)) {
                    (flows.stream().anyMatch(other -> leaves(other, cycle)) ? passing : lifelong).or(cycle);
                }
            }
        }
        // If some infection has an exit, a contagious state without one is taken for a behaviour, such as vaccination.
        BitSet infected = passing.isEmpty() ? lifelong : passing;
        return StateSets.union(infected, deadEnds(infected));
    }

    /**
     * Dead-end cases, who infect nobody. Vaccination, distancing and quarantine in response to cases have the same form. So
     * these must be in a population that has no other cases, or else be a branch of an infection: entered at a rate with the
     * same parameter, and ending in the same state.
     */
    private BitSet deadEnds(BitSet infected) {
        List<CompartmentFlow> infections = conversions.stream()
                .filter(flow -> flow.targets().intersects(infected))
                .toList();
        BitSet susceptible = new BitSet();
        infections.forEach(flow -> susceptible.or(flow.sources()));
        DirectedGraph moves = CompartmentFlow.moves(flows, field.size());
        BitSet exposed = moves.downstream(moves.upstream(infected), new BitSet());
        BitSet recovered = progress.downstream(infected, susceptible);
        BitSet cases = new BitSet();
        for (CompartmentFlow flow : conversions) {
            BitSet targets = StateSets.minus(flow.targets(), infected);
            BitSet next = progress.after(targets);
            if (!StateSets.within(flow.drivers(), infected)
                    || flow.sources().intersects(infected)
                    || next.isEmpty()
                    || StateSets.union(targets, next).intersects(susceptible)) {
                continue;
            }
            if (!flow.sources().intersects(exposed)) {
                cases.or(StateSets.sum(field.scenario().starts(), flow.sources()) > 0 ? course(flow) : new BitSet());
            } else if (progress.downstream(targets, susceptible).intersects(recovered)
                    && infections.stream().anyMatch(infection -> isBranch(flow, infection))) {
                cases.or(targets);
            }
        }
        return VectorField.withStages(field.model(), cases);
    }

    /** The states that a dead-end host passes through: those that lead on, other than by waning, ageing or dying. */
    private BitSet course(CompartmentFlow infection) {
        BitSet healthy = progress.downstream(infection.sources(), infection.targets());
        BitSet later = progress.downstream(infection.targets(), healthy);
        BitSet course = (BitSet) infection.targets().clone();
        later.stream()
                .filter(from -> StateSets.both(progress.after(StateSets.of(from)), later).stream()
                        .anyMatch(to -> !array(to).equals(array(from))))
                .forEach(course::set);
        return course;
    }

    private String array(int state) {
        return field.model().populations().stream()
                .filter(one -> VectorField.stages(one).get(state))
                .map(VectorField::array)
                .findFirst()
                .orElseThrow();
    }

    /** Whether two conversions of one state are both in proportion to some parameter, as to a transmission rate. */
    private boolean isBranch(CompartmentFlow flow, CompartmentFlow infection) {
        return flow.sources().equals(infection.sources())
                && StateSets.parameters(List.of(flow.transition().rate())).stream()
                        .anyMatch(parameter -> risesWith(flow, parameter) && risesWith(infection, parameter));
    }

    private boolean risesWith(CompartmentFlow flow, int parameter) {
        double[] values = field.generic().parameters();
        double[] more = values.clone();
        more[parameter] *= 1.001;
        double time = field.scenario().startTime();
        Expr rate = flow.transition().rate();
        return rate.evaluate(time, typical, more) > rate.evaluate(time, typical, values);
    }

    private static boolean leaves(CompartmentFlow flow, BitSet states) {
        return flow.sources().intersects(states) && !flow.destinations().intersects(states);
    }

    /** Whether a conversion is predation: the source reproduces by itself, and the target only dies and infects nothing else. */
    private boolean isPredation(CompartmentFlow conversion, BitSet cycle) {
        BitSet prey = conversion.sources();
        return cycle.cardinality() == 1
                && exits(cycle).isEmpty()
                && conversions.stream()
                        .noneMatch(flow -> flow.drivers().intersects(cycle)
                                && !exits(flow.targets()).isEmpty())
                && flows.stream()
                        .anyMatch(flow -> flow.products().intersects(prey)
                                && flow.drivers().intersects(prey)
                                && !flow.drivers().intersects(cycle));
    }

    /** The ways in which members pass from some states to others by themselves. */
    private List<CompartmentFlow> exits(BitSet states) {
        return flows.stream()
                .filter(flow -> flow.isSpontaneous() && leaves(flow, states) && flow.moves())
                .toList();
    }
}
