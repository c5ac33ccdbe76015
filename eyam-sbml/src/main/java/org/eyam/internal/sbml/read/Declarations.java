package org.eyam.internal.sbml.read;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.sbml.read.DeclaredName.Role;
import org.eyam.internal.simulate.run.MethodWarnings;
import org.sbml.jsbml.Compartment;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.EventAssignment;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.InitialAssignment;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.NamedSBase;
import org.sbml.jsbml.Parameter;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Rule;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** Makes each of SBML's ids a parameter, a state or a {@code let}, and gives it its value and its rule. */
final class Declarations {
    private final Document document;
    private final Model model;
    private final Symbols symbols;
    private final Map<String, ExplicitRule> rules = new LinkedHashMap<>();

    Declarations(Document document, Symbols symbols) {
        this.document = document;
        this.model = document.model();
        this.symbols = symbols;
        for (Rule rule : model.getListOfRules()) {
            if (rule instanceof ExplicitRule explicit
                    && rule.isSetMath()
                    && rules.put(explicit.getVariable(), explicit) != null) {
                throw new InputException(
                        document.place(rule), "`" + explicit.getVariable() + "` has two rules; remove one");
            }
        }
    }

    /** The first pass, after which any formula can be read. */
    void declare() {
        for (Compartment compartment : model.getListOfCompartments()) {
            DeclaredName quantity = declare(compartment, Role.PARAM);
            quantity.value = compartment.isSetSize() ? Formula.number(compartment.getSize()) : null;
            quantity.comment = quantity.comment.isEmpty() ? "compartment" : quantity.comment;
        }
        model.getListOfSpecies().forEach(this::declare);
        for (Parameter parameter : model.getListOfParameters()) {
            declare(parameter, Role.PARAM).value = parameter.isSetValue() ? Formula.number(parameter.getValue()) : null;
        }
        for (Reaction reaction : model.getListOfReactions()) {
            declare(reaction, Role.LET).onDemand = true;
            for (SpeciesReference reference : Reactions.references(reaction)) {
                if (reference.isSetId() && model.getLevel() > 2) {
                    declare(reference, Role.PARAM).value =
                            reference.isSetStoichiometry() ? Formula.number(reference.getStoichiometry()) : null;
                }
            }
        }
        for (Event event : model.getListOfEvents()) {
            for (EventAssignment assignment : event.getListOfEventAssignments()) {
                symbols.get(assignment.getVariable(), document.place(assignment)).setByEvent = true;
            }
        }
    }

    private DeclaredName declare(NamedSBase part, Role withoutRule) {
        ExplicitRule rule = rules.get(part.getId());
        return declareAs(part, rule == null ? withoutRule : rule.isRate() ? Role.STATE : Role.LET);
    }

    private DeclaredName declareAs(NamedSBase part, Role role) {
        DeclaredName quantity = symbols.declare(part.getId(), role, document.place(part));
        quantity.comment = Lines.label(part);
        return quantity;
    }

    private void declare(Species species) {
        Place place = document.place(species);
        Compartment home = model.getCompartment(species.getCompartment());
        if (home == null) {
            throw Symbols.undefined(
                    species.getCompartment(),
                    model.getListOfCompartments().stream()
                            .map(Compartment::getId)
                            .toList(),
                    place);
        }
        DeclaredName compartment = symbols.get(home.getId(), place);
        boolean point = home.isSetSpatialDimensions()
                && home.getSpatialDimensions() == 0
                && (model.getLevel() == 2 || !hasSize(home));
        boolean diluted = !species.getHasOnlySubstanceUnits() && !point;
        ExplicitRule rule = rules.get(species.getId());
        // Such an amount has no equation of its own, so the rule is kept for the concentration.
        boolean derived = diluted && rule != null && (!rule.isRate() || compartment.role == Role.LET);
        DeclaredName quantity = derived
                ? declareAs(species, Role.LET)
                : declare(species, Reactions.isFixed(species) ? Role.PARAM : Role.STATE);
        quantity.compartment = diluted ? compartment : null;
        if (quantity.role == Role.STATE && document.molar().contains(species.getId())) {
            quantity.comment += (quantity.comment.isEmpty() ? "" : "; ") + MethodWarnings.IN_MOLES;
        }
        if (species.isSetInitialAmount()) {
            quantity.value = Formula.number(species.getInitialAmount());
        } else if (species.isSetInitialConcentration()) {
            Formula concentration = Formula.number(species.getInitialConcentration());
            quantity.startingConcentration = concentration;
            quantity.value = point ? concentration : concentration.times(compartment.reference());
        }
        if (derived && rule != null) {
            Formula start = quantity.startingConcentration != null || quantity.value == null
                    ? quantity.startingConcentration
                    : Formula.operator("/", quantity.value, compartment.reference());
            quantity.concentration = symbols.add(
                    species.getId() + "_concentration", rule.isRate() ? Role.STATE : Role.LET, start, place);
            quantity.value = quantity.concentration.reference().times(compartment.reference());
        }
    }

    private boolean hasSize(Compartment compartment) {
        return compartment.isSetSize()
                || rules.containsKey(compartment.getId())
                || model.getInitialAssignmentBySymbol(compartment.getId()) != null;
    }

    /** The second pass: initial assignments and rules. */
    void assign(MathTranslator mathTranslator) {
        Set<String> assigned = new HashSet<>();
        for (InitialAssignment assignment : model.getListOfInitialAssignments()) {
            Place place = document.place(assignment);
            DeclaredName quantity = symbols.get(assignment.getVariable(), place);
            if (assignment.isSetMath()) {
                if (!assigned.add(quantity.name) || quantity.target().role == Role.LET) {
                    throw new InputException(
                            place,
                            "`" + quantity.name + "` already has a formula for its value at the start; remove one");
                }
                Formula value = mathTranslator.read(assignment.getMath(), place);
                quantity.target().value = quantity.fromSymbol(value);
                quantity.startingConcentration = quantity.compartment == null ? null : value;
            }
        }
        rules.forEach((id, rule) -> {
            Place place = document.place(rule);
            DeclaredName quantity = symbols.get(id, place);
            if (quantity.onDemand) {
                throw new InputException(place, "`" + id + "` is a reaction, so it cannot have a rule");
            }
            Formula value = quantity.fromSymbol(mathTranslator.read(rule.getMath(), place));
            quantity.target().rulePlace = place;
            if (!rule.isRate()) {
                quantity.target().value = value;
                return;
            }
            DeclaredName compartment = quantity.compartment;
            boolean grows = compartment != null && compartment.role == Role.STATE;
            quantity.target().derivative = grows && compartment != null
                    ? Formula.operator("+", value, quantity.symbol().times(symbols.rateOf(compartment, place)))
                    : value;
        });
    }
}
