package org.eyam.internal.analyze.reproduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.analyze.field.DirectedGraph;
import org.eyam.internal.analyze.field.GenericValues;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * A model's infection, as its structure has it: the infected states, and which flows are new infections. It holds for other
 * values of the parameters too, and {@link ReproductionNumbers} puts those in. Immutable; callers must not write to the sets.
 */
public final class Infection {
    final FlatModel model;

    /** Every flow that runs at some values and at some time, with its rate at generic values. */
    final List<CompartmentFlow> flows;

    /** From each state to those that its members move to. */
    final DirectedGraph moves;

    final double[] typical;

    private final BitSet relevant;

    private final BitSet infected;
    private final BitSet susceptible = new BitSet();
    private final BitSet entries = new BitSet();
    private final BitSet hosts;
    private final HostPopulations populations;
    private final Susceptibility susceptibility;

    /** @param running the flows that are not zero at these values */
    private Infection(
            VectorField field, Scenario values, List<CompartmentFlow> running, BitSet infected, double[] typical) {
        model = field.model();
        flows = values == field.generic() ? running : CompartmentFlow.all(field, field.generic(), typical);
        moves = CompartmentFlow.moves(flows, field.size());
        this.infected = infected;
        this.typical = typical;
        relevant = field.feedback().upstream(infected);
        findEntries();
        BitSet seeds = (BitSet) entries.clone();
        field.feedback().totals().stream()
                .filter(total -> total.intersects(entries) && !StateSets.within(total, infected))
                .forEach(total -> seeds.or(StateSets.both(total, infected)));
        hosts = entries.isEmpty() ? infected : StateSets.both(infected, moves.downstream(seeds, susceptible));
        populations = new HostPopulations(this, running, field.feedback().totals());
        susceptibility = new Susceptibility(this, values);
    }

    /**
     * @param given the infected states; if there are none, they are found from the model's structure
     * @param varied the parameters that will take other values; a flow that any other keeps at zero infects nobody
     * @return null if the model has no infection
     */
    public static @Nullable Infection of(VectorField field, BitSet given, BitSet varied) {
        List<Expr> assigned = new ArrayList<>();
        for (Event event : field.model().events()) {
            event.assignments().stream()
                    .map(Event.Assignment::target)
                    .filter(target -> target.op() == Operator.PARAM)
                    .forEach(assigned::add);
        }
        Scenario values = GenericValues.of(field.scenario(), StateSets.union(varied, StateSets.parameters(assigned)));
        double[] typical = field.typical(field.feedback().active());
        List<CompartmentFlow> running = CompartmentFlow.all(field, values, typical);
        BitSet infected = given.isEmpty() ? InfectedStates.infected(field, running, typical) : given;
        if (infected.isEmpty() && values != field.generic()) {
            // An infection whose transmission has been set to zero is still one.
            values = field.generic();
            running = CompartmentFlow.all(field, values, typical);
            infected = InfectedStates.infected(field, running, typical);
        }
        return infected.isEmpty() ? null : new Infection(field, values, running, infected, typical);
    }

    /** Finds the states at infection. New cases come from a susceptible state, or from susceptibles written as {@code N - I}. */
    private void findEntries() {
        BitSet densityLimited = new BitSet();
        BitSet shed = new BitSet();
        for (CompartmentFlow flow : flows) {
            BitSet gaining = StateSets.both(flow.destinations(), infected);
            if (flow.sources().isEmpty()) {
                if (flow.densityLimited() && flow.drivers().intersects(infected)) {
                    densityLimited.or(gaining);
                } else if (StateSets.minus(flow.drivers(), gaining).intersects(infected)) {
                    shed.or(gaining);
                }
            } else if (flow.sources().intersects(infected)) {
                shed.or(StateSets.both(StateSets.minus(flow.products(), flow.targets()), infected));
            } else if (!gaining.isEmpty()) {
                susceptible.or(flow.sources());
                entries.or(gaining);
            }
        }
        // In a reservoir, a density limit is that of the pathogen's own growth.
        entries.or(StateSets.minus(densityLimited, moves.downstream(shed, susceptible)));
    }

    public BitSet infected() {
        return infected;
    }

    /** The infected states, and all that affect them. Counters and other outputs are not among them. */
    public BitSet relevant() {
        return relevant;
    }

    /** The states that new infections are taken from. */
    public BitSet susceptible() {
        return susceptible;
    }

    /** The infected states that hold individuals, and not what they shed. */
    public BitSet hosts() {
        return hosts;
    }

    public HostPopulations populations() {
        return populations;
    }

    Susceptibility susceptibility() {
        return susceptibility;
    }

    /** The infected states that new infections depend on directly. */
    public BitSet infectious() {
        BitSet drivers = new BitSet();
        flows.stream().filter(this::isNew).forEach(flow -> drivers.or(flow.drivers()));
        return StateSets.both(drivers, infected);
    }

    /** The states, such as the vaccinated, that the susceptible enter as cases rise, and that are not taken as infected. */
    public BitSet responses() {
        BitSet targets = new BitSet();
        flows.stream()
                .filter(flow ->
                        flow.sources().intersects(susceptible) && flow.drivers().intersects(infected))
                .forEach(flow -> targets.or(flow.targets()));
        return VectorField.withStages(model, StateSets.minus(targets, StateSets.union(infected, susceptible)));
    }

    /** Whether a flow makes new cases. Progression does not, nor does shedding into a reservoir, or growth in it. */
    boolean isNew(CompartmentFlow flow) {
        BitSet gaining = StateSets.both(flow.destinations(), hosts);
        if (gaining.isEmpty() || flow.sources().intersects(infected)) {
            return false;
        }
        return !flow.sources().isEmpty()
                || entries.isEmpty()
                || flow.densityLimited()
                || gaining.intersects(StateSets.union(entries, flow.drivers()));
    }
}
