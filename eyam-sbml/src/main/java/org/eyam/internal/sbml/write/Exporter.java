package org.eyam.internal.sbml.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.SbmlService.Export;
import org.eyam.internal.model.Event;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Parameter;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;

/** Writes a model as SBML: states are species, as amounts in one compartment of size 1, and transitions are reactions. */
public final class Exporter {
    private final Scenario scenario;
    private final FlatModel model;
    private final SbmlLists parts;
    private final EventWriter events;
    private final String compartment;
    private final Set<String> speciesIds = new HashSet<>();

    /** The states that have both a {@code dX/dt} and transitions, which SBML does not allow. */
    private final List<String> mixed = new ArrayList<>();

    private Exporter(Scenario scenario) {
        this.scenario = scenario;
        this.model = scenario.model();
        this.parts = new SbmlLists(scenario);
        this.events = new EventWriter(scenario, parts);
        this.compartment = parts.ids.fresh("population");
        for (int i = 0; i < model.states().size(); i++) {
            speciesIds.add(parts.id(Expr.state(i)));
        }
    }

    /** The document, with the values that the scenario sets. */
    public static Export export(Scenario scenario, String name) {
        return new Exporter(scenario).export(name);
    }

    private Export export(String name) {
        parameters();
        formulas();
        for (Transition transition : model.transitions()) {
            reaction(transition);
        }
        species();
        events.write();
        List<String> lists = new ArrayList<>(parts.lists());
        lists.add(
                0,
                Xml.list(
                        "listOfCompartments",
                        List.of(Xml.element(
                                "compartment",
                                List.of(),
                                "id",
                                compartment,
                                "spatialDimensions",
                                "3",
                                "size",
                                "1",
                                "constant",
                                "true"))));
        String content = Xml.element("model", lists, "id", parts.ids.fresh(name), "name", name);
        String root = Xml.element(
                "sbml",
                List.of(content),
                "xmlns",
                "http://www.sbml.org/sbml/level3/version2/core",
                "level",
                "3",
                "version",
                "2");
        List<String> warnings = ExportWarnings.of(scenario);
        ExportWarnings.add(
                warnings,
                "SBML cannot give a species both a rule and reactions, so a reaction, right for deterministic methods only, stands for the `d/dt` of ",
                mixed.stream());
        return new Export("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + root, List.copyOf(warnings));
    }

    /** A parameter that is made from one that an event sets follows it, which in SBML takes a rule. */
    private void parameters() {
        BitSet assigned = new BitSet();
        for (Event event : model.events()) {
            for (Event.Assignment assignment : event.assignments()) {
                if (assignment.target().op() == Operator.PARAM) {
                    assigned.set(assignment.target().index());
                }
            }
        }
        BitSet changing = (BitSet) assigned.clone();
        for (int i : scenario.parameterOrder()) {
            if (!scenario.isSet(i)
                    && Expr.nodes(List.of(model.parameters().get(i).value())).stream()
                            .anyMatch(node -> node.op() == Operator.PARAM && changing.get(node.index()))) {
                changing.set(i);
            }
        }
        for (int i = 0; i < model.parameters().size(); i++) {
            Parameter parameter = model.parameters().get(i);
            String id = parts.id(Expr.param(i));
            if (changing.get(i) && !assigned.get(i)) {
                parts.formula(id, parameter.name(), parameter.value());
            } else {
                parts.parameter(
                        id, parameter.name(), start(parameter.value(), scenario.parameters()[i]), !assigned.get(i));
            }
        }
    }

    /** The formula of a starting value, unless it is plain arithmetic or a setting has overruled it. */
    private Expr start(Expr formula, double value) {
        return formula.uses(Operator.PARAM)
                        && formula.evaluate(scenario.startTime(), scenario.starts(), scenario.parameters()) == value
                ? formula
                : Expr.number(value);
    }

    private void formulas() {
        for (Expr let : model.lets()) {
            if (!let.uses(Operator.COUNT) && !MathWriter.lacksAFunctionOf(let)) {
                parts.formula(parts.id(let), let.name(), let.arg(0));
            }
        }
        for (Population population : model.populations()) {
            if (population.stages() > 1) {
                parts.formula(parts.ids.own(population.name()), population.name(), population.size());
            }
        }
    }

    private void species() {
        BitSet reacting = new BitSet();
        for (Transition transition : model.transitions()) {
            transition.changes().forEach(change -> reacting.set(change.state()));
        }
        for (int i = 0; i < model.states().size(); i++) {
            State state = model.states().get(i);
            String id = parts.id(Expr.state(i));
            Expr derivative = state.derivative();
            parts.species.add(Xml.element(
                    "species",
                    List.of(),
                    "id",
                    id,
                    "name",
                    SbmlLists.label(id, state.name()),
                    "compartment",
                    compartment,
                    "initialAmount",
                    parts.start(id, start(state.start(), scenario.starts()[i])),
                    "hasOnlySubstanceUnits",
                    "true",
                    "boundaryCondition",
                    String.valueOf(derivative != null && !reacting.get(i)),
                    "constant",
                    "false"));
            if (derivative != null && reacting.get(i)) {
                mixed.add(state.name());
                reaction(new Transition(
                        id + "_change",
                        List.of(),
                        List.of(new Transition.Term(i, 1)),
                        derivative,
                        state.place(),
                        true));
            } else if (derivative != null) {
                parts.rule("rateRule", id, events.untilStop(derivative));
            }
        }
    }

    private void reaction(Transition transition) {
        Set<String> read = new TreeSet<>();
        String kineticLaw = parts.math.value(events.untilStop(transition.rate()), read);
        String reactants = Xml.list("listOfReactants", side(transition.left(), read));
        String products = Xml.list("listOfProducts", side(transition.right(), read));
        List<String> modifiers = read.stream()
                .filter(speciesIds::contains)
                .map(id -> Xml.element("modifierSpeciesReference", List.of(), "species", id))
                .toList();
        String id = parts.ids.fresh(transition.name());
        parts.reactions.add(Xml.element(
                "reaction",
                List.of(
                        reactants,
                        products,
                        Xml.list("listOfModifiers", modifiers),
                        Xml.element("kineticLaw", List.of(kineticLaw))),
                "id",
                id,
                "name",
                SbmlLists.label(id, transition.name()),
                "reversible",
                String.valueOf(transition.net())));
    }

    /** @param read loses the species of this side, which need not be named again as modifiers */
    private List<String> side(List<Transition.Term> terms, Set<String> read) {
        List<String> references = new ArrayList<>();
        for (Transition.Term term : terms) {
            String id = parts.id(Expr.state(term.state()));
            read.remove(id);
            references.add(Xml.element(
                    "speciesReference",
                    List.of(),
                    "species",
                    id,
                    "stoichiometry",
                    Xml.number(term.count()),
                    "constant",
                    "true"));
        }
        return references;
    }
}
