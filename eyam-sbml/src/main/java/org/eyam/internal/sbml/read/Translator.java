package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.eyam.error.InputException;
import org.eyam.internal.language.SbmlService.Translation;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.sbml.read.DeclaredName.Role;
import org.sbml.jsbml.FunctionDefinition;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.NamedSBase;
import org.sbml.jsbml.Reaction;

/** Writes an SBML document in the model language. A species' id names its amount, and a compartment's id its size. */
public final class Translator {
    private final Document document;
    private final Model model;
    private final Symbols symbols;

    private Translator(Document document) {
        this.document = document;
        this.model = document.model();
        List<NamedSBase> parts = new ArrayList<>(model.getListOfFunctionDefinitions());
        parts.addAll(model.getListOfCompartments());
        parts.addAll(model.getListOfSpecies());
        parts.addAll(model.getListOfParameters());
        for (Reaction reaction : model.getListOfReactions()) {
            parts.add(reaction);
            parts.addAll(Reactions.references(reaction));
        }
        this.symbols =
                new Symbols(parts.stream().map(NamedSBase::getId).collect(Collectors.toCollection(HashSet::new)));
    }

    /** @param source what messages call the document */
    public static Translation translate(String xml, String source) {
        return new Translator(Document.read(xml, source)).translate();
    }

    private Translation translate() {
        Declarations declarations = new Declarations(document, symbols);
        MathTranslator mathTranslator = new MathTranslator(document, symbols);
        Reactions reactions = new Reactions(document, symbols, mathTranslator);
        EventTranslator eventTranslator = new EventTranslator(document, symbols, mathTranslator);
        declarations.declare();
        for (FunctionDefinition function : model.getListOfFunctionDefinitions()) {
            if (function.isSetMath()) {
                mathTranslator.define(function);
            }
        }
        declarations.assign(mathTranslator);
        reactions.read();
        eventTranslator.read();
        symbols.rates.forEach((state, rate) -> rate.value =
                state.derivative != null ? state.derivative : Formula.chain("+", state.flows, Formula.ZERO));
        DelayTranslator.resolve(symbols);
        ensureState();
        InitialAssignments.resolve(symbols);

        Lines changes = new Lines(symbols);
        reactions.write(changes);
        for (DeclaredName state : symbols.quantities.values()) {
            if (state.derivative != null) {
                changes.add(
                        "d" + ExpressionPrinter.name(state.name) + "/dt = " + changes.text(state.derivative),
                        "",
                        state.rulePlace);
            }
        }
        Lines events = new Lines(symbols);
        eventTranslator.write(events);
        Set<String> used = used(changes, events);

        Lines all = new Lines(symbols);
        all.add(
                "",
                model.isSetName() ? model.getName() : model.isSetId() ? model.getId() : "An SBML model",
                document.place(model));
        all.add(
                "",
                "From SBML Level " + model.getLevel() + " Version " + model.getVersion()
                        + ". A species' name stands for its amount.",
                document.place(model));
        all.addParagraph(functions());
        for (Role role : Role.values()) {
            all.addParagraph(declarations(role, used));
        }
        all.addParagraph(changes);
        all.addParagraph(events);
        return new Translation(String.join("\n", all.texts) + "\n", all.origins);
    }

    /** SBML allows a model in which nothing is integrated, and the language does not. */
    private void ensureState() {
        if (symbols.quantities.values().stream().noneMatch(quantity -> quantity.role == Role.STATE)) {
            DeclaredName clock = symbols.add("elapsed", Role.STATE, Formula.ZERO, document.place(model));
            clock.derivative = Formula.ONE;
            clock.comment = "the model has no state of its own; ask for its values with --show";
        }
    }

    /** The names that any line will use. */
    private Set<String> used(Lines changes, Lines events) {
        Set<String> used = new HashSet<>(changes.used);
        used.addAll(events.used);
        for (DeclaredName quantity : symbols.quantities.values()) {
            // A reaction's kinetic law is in its transition already, or else split, with the same names.
            if (quantity.value != null) {
                quantity.value.leaves(leaf -> used.add(leaf.kind() == Formula.Kind.NAME ? leaf.word() : ""));
            }
        }
        return used;
    }

    private Lines functions() {
        Lines lines = new Lines(symbols);
        for (Symbols.Definition function : symbols.functions.values()) {
            String arguments =
                    function.arguments().stream().map(ExpressionPrinter::name).collect(Collectors.joining(", "));
            lines.add(
                    "function " + ExpressionPrinter.name(function.name()) + "(" + arguments + ") = "
                            + lines.text(function.body()),
                    function.comment(),
                    function.place());
        }
        return lines;
    }

    private Lines declarations(Role role, Set<String> used) {
        Lines lines = new Lines(symbols);
        for (DeclaredName quantity : symbols.quantities.values()) {
            if (quantity.role != role || quantity.onDemand && !used.contains(quantity.name)) {
                continue;
            }
            if (quantity.value == null && (role != Role.PARAM || used.contains(quantity.name))) {
                throw withoutValue(quantity);
            }
            String value = lines.text(quantity.value == null ? Formula.number(Double.NaN) : quantity.value);
            lines.add(
                    role.name().toLowerCase(Locale.ROOT) + " " + ExpressionPrinter.name(quantity.name) + " = " + value,
                    quantity.comment,
                    role == Role.LET ? quantity.rulePlace : quantity.place);
        }
        return lines;
    }

    static InputException withoutValue(DeclaredName quantity) {
        return new InputException(
                quantity.place,
                "the model needs `" + quantity.name
                        + "`, which has no value, and undefined values are not supported; give it a size, an amount or a value");
    }
}
