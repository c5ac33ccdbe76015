package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.sbml.read.DeclaredName.Role;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.KineticLaw;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.Species;
import org.sbml.jsbml.SpeciesReference;

/** Turns reactions into transitions. */
final class Reactions {
    private final Document document;
    private final Model model;
    private final Symbols symbols;
    private final MathTranslator mathTranslator;
    private final Map<String, Integer> localUses = new HashMap<>();
    private final Map<String, List<Member>> members = new HashMap<>();

    /** A species that a reaction changes, and by how much. */
    private record Member(DeclaredName species, Formula count, boolean product) {
        Formula flow(DeclaredName rate) {
            return product
                    ? count.times(rate.reference())
                    : count.times(rate.reference()).negated();
        }
    }

    Reactions(Document document, Symbols symbols, MathTranslator mathTranslator) {
        this.document = document;
        this.model = document.model();
        this.symbols = symbols;
        this.mathTranslator = mathTranslator;
        for (Reaction reaction : model.getListOfReactions()) {
            for (LocalParameter local : reaction.isSetKineticLaw()
                    ? reaction.getKineticLaw().getListOfLocalParameters()
                    : List.<LocalParameter>of()) {
                localUses.merge(local.getId(), 1, Integer::sum);
            }
        }
    }

    /** The reactants, then the products. */
    static List<SpeciesReference> references(Reaction reaction) {
        List<SpeciesReference> references = new ArrayList<>(reaction.getListOfReactants());
        references.addAll(reaction.getListOfProducts());
        return references;
    }

    /** Whether reactions leave it as it is. */
    static boolean isFixed(Species species) {
        return species.getBoundaryCondition() || species.getConstant();
    }

    /** Reads each reaction's kinetic law and stoichiometry. */
    void read() {
        for (Reaction reaction : model.getListOfReactions()) {
            DeclaredName rate = symbols.get(reaction.getId(), document.place(reaction));
            List<Member> changed = new ArrayList<>();
            int reactants = reaction.getReactantCount();
            for (SpeciesReference reference : references(reaction)) {
                Member member = member(reference, reactants-- <= 0);
                if (member != null) {
                    changed.add(member);
                    member.species().flows.add(member.flow(rate));
                }
            }
            members.put(rate.name, changed);
            if (!reaction.isSetKineticLaw() && !changed.isEmpty()) {
                throw new InputException(
                        rate.place,
                        "Eyam does not support a reaction without a kinetic law; give `" + rate.name + "` one");
            }
            rate.value = reaction.isSetKineticLaw() ? kineticLaw(reaction) : Formula.ZERO;
        }
    }

    private Formula kineticLaw(Reaction reaction) {
        KineticLaw kineticLaw = reaction.getKineticLaw();
        Map<String, Formula> locals = new HashMap<>();
        for (LocalParameter local : kineticLaw.getListOfLocalParameters()) {
            String id = local.getId();
            boolean alone = localUses.getOrDefault(id, 0) == 1 && !symbols.isTaken(id);
            DeclaredName quantity = symbols.add(
                    alone ? id : reaction.getId() + "_" + id,
                    Role.PARAM,
                    local.isSetValue() ? Formula.number(local.getValue()) : null,
                    document.place(local));
            quantity.comment = Lines.label(local);
            locals.put(id, quantity.reference());
        }
        return kineticLaw.isSetMath()
                ? mathTranslator.read(kineticLaw.getMath(), locals, document.place(kineticLaw))
                : Formula.ZERO;
    }

    private @Nullable Member member(SpeciesReference reference, boolean product) {
        Place place = document.place(reference);
        DeclaredName quantity = symbols.get(reference.getSpecies(), place);
        Species species = model.getSpecies(reference.getSpecies());
        if (species == null) {
            throw new InputException(place, "`" + quantity.name + "` is not a species, so a reaction cannot change it");
        }
        if (isFixed(species)) {
            return null;
        }
        if (quantity.role != Role.STATE || quantity.derivative != null) {
            throw new InputException(
                    place,
                    "both a rule and a reaction change `" + quantity.name
                            + "`; if the rule is to hold, set its `boundaryCondition` to true");
        }
        Formula count = stoichiometry(reference, place);
        String factor = species.isSetConversionFactor()
                ? species.getConversionFactor()
                : model.isSetConversionFactor() ? model.getConversionFactor() : "";
        return new Member(
                quantity,
                factor.isEmpty()
                        ? count
                        : count.times(symbols.get(factor, quantity.place).reference()),
                product);
    }

    // JSBML deprecates what only Level 2 has.
    @SuppressWarnings("deprecation")
    private Formula stoichiometry(SpeciesReference reference, Place place) {
        if (reference.isSetStoichiometryMath()
                && reference.getStoichiometryMath().isSetMath()) {
            return mathTranslator.read(reference.getStoichiometryMath().getMath(), place);
        }
        if (model.getLevel() > 2 && reference.isSetId()) {
            return symbols.get(reference.getId(), place).reference();
        }
        if (model.getLevel() > 2 && !reference.isSetStoichiometry()) {
            throw new InputException(
                    place,
                    "`" + reference.getSpecies()
                            + "` has no stoichiometry here, and Level 3 has no default; give it one");
        }
        return Formula.number(reference.getStoichiometry());
    }

    void write(Lines lines) {
        for (Reaction reaction : model.getListOfReactions()) {
            DeclaredName rate = symbols.get(reaction.getId(), document.place(reaction));
            List<Member> fixed = new ArrayList<>();
            List<Member> varying = new ArrayList<>();
            for (Member member : members.getOrDefault(rate.name, List.of())) {
                double count = symbols.plainValue(member.count());
                (count >= 0 && Double.isFinite(count) ? fixed : varying).add(member);
            }
            Formula kineticLaw = Objects.requireNonNull(rate.value);
            String arrow = "->";
            String rates = null;
            if (!reaction.isSetReversible() || reaction.getReversible()) {
                SignedParts split =
                        new NetRateSplitter(symbols).split(kineticLaw, changed(fixed, -1), changed(fixed, 1));
                arrow = split != null && split.backward().isNumber(0) ? "->" : "<->";
                rates = split == null || split.backward().isNumber(0)
                        ? null
                        : lines.text(split.forward()) + ", " + lines.text(split.backward());
            }
            String sides = (side(fixed, false, lines) + " " + arrow + " " + side(fixed, true, lines)).strip();
            lines.add(
                    ExpressionPrinter.name(rate.name) + ": " + sides + " @ "
                            + (rates == null ? lines.text(kineticLaw) : rates),
                    rate.comment,
                    rate.place);
            for (Member member : varying) {
                String name = symbols.fresh(rate.name + "_" + member.species().name);
                lines.add(
                        name + ": <-> " + lines.text(member.species().reference()) + " @ "
                                + lines.text(member.flow(rate)),
                        "its stoichiometry is not a fixed count",
                        rate.place);
            }
        }
    }

    /** The species whose net change has a sign. */
    private Set<DeclaredName> changed(List<Member> fixed, int sign) {
        Map<DeclaredName, Double> net = new HashMap<>();
        for (Member member : fixed) {
            net.merge(
                    member.species(),
                    (member.product() ? sign : -sign) * symbols.plainValue(member.count()),
                    Double::sum);
        }
        net.values().removeIf(change -> change <= 0);
        return net.keySet();
    }

    private static String side(List<Member> members, boolean products, Lines lines) {
        List<String> terms = new ArrayList<>();
        for (Member member : members) {
            if (member.product() == products) {
                String count = lines.text(member.count());
                String coefficient =
                        count.equals("1") ? "" : count.matches("[0-9.]+") ? count + " " : "(" + count + ") ";
                terms.add(coefficient + lines.text(member.species().reference()));
            }
        }
        return String.join(" + ", terms);
    }
}
