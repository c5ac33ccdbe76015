package org.eyam.internal.sbml.read;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.eyam.internal.sbml.read.DeclaredName.Role;
import org.jspecify.annotations.Nullable;

/**
 * Makes starting values use constants alone. In SBML they may read anything as it is at time 0, and do not follow it
 * afterwards; so whatever changes gets a parameter for its value then.
 */
final class InitialAssignments {
    private final Symbols symbols;
    private final Map<DeclaredName, DeclaredName> starts = new HashMap<>();
    private final Map<DeclaredName, DeclaredName> concentrations = new HashMap<>();
    private final Deque<DeclaredName> open = new ArrayDeque<>();

    private InitialAssignments(Symbols symbols) {
        this.symbols = symbols;
    }

    static void resolve(Symbols symbols) {
        InitialAssignments starts = new InitialAssignments(symbols);
        starts.open.addAll(symbols.quantities.values());
        while (!starts.open.isEmpty()) {
            DeclaredName quantity = starts.open.remove();
            Formula value = quantity.value;
            if (quantity.role != Role.LET && value != null) {
                quantity.value = value.replaced(starts::atStart);
            }
        }

        starts.starts.forEach((quantity, start) -> {
            if (quantity.role != Role.LET) {
                quantity.value = start.reference();
            }
        });
    }

    private @Nullable Formula atStart(Formula formula) {
        if (formula.kind() == Formula.Kind.TIME) {
            return Formula.ZERO;
        }
        if (formula.kind() == Formula.Kind.CALL && formula.word().equals(DelayTranslator.LAG)) {
            return formula.arg(0).replaced(this::atStart);
        }
        Formula name = formula.is("/") ? formula.arg(0) : formula;
        DeclaredName quantity = name.kind() == Formula.Kind.NAME ? symbols.quantities.get(name.word()) : null;
        if (quantity == null) {
            return null;
        }
        if (name == formula) {
            return quantity.changes()
                    ? starts.computeIfAbsent(quantity, key -> add(key, "_start", key.value))
                            .reference()
                    : null;
        }
        // The size of a compartment may be made from a concentration in it, which must then not be made from the size.
        Formula given = quantity.startingConcentration;
        return given != null && formula.equals(quantity.symbol())
                ? concentrations
                        .computeIfAbsent(quantity, key -> concentration(key, given))
                        .reference()
                : null;
    }

    /** Names the concentration that a species starts from, and makes its amount from that name. */
    private DeclaredName concentration(DeclaredName species, Formula given) {
        DeclaredName concentration = add(species, "_start_concentration", given);
        DeclaredName amount = starts.getOrDefault(species, species);
        amount.value = species.fromSymbol(concentration.reference());
        open.add(amount);
        return concentration;
    }

    private DeclaredName add(DeclaredName of, String suffix, @Nullable Formula value) {
        if (value == null) {
            throw Translator.withoutValue(of);
        }
        DeclaredName start = symbols.add(of.name + suffix, Role.PARAM, value, of.place);
        open.add(start);
        return start;
    }
}
