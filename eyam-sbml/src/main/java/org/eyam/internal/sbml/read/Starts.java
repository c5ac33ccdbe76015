package org.eyam.internal.sbml.read;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.eyam.internal.sbml.read.Quantity.Role;
import org.jspecify.annotations.Nullable;

/**
 * Makes starting values use constants alone. In SBML they may read anything as it is at time 0, and do not follow it
 * afterwards; so whatever changes gets a parameter for its value then.
 */
final class Starts {
    private final Symbols symbols;
    private final Map<Quantity, Quantity> starts = new HashMap<>();
    private final Map<Quantity, Quantity> concentrations = new HashMap<>();
    private final Deque<Quantity> open = new ArrayDeque<>();

    private Starts(Symbols symbols) {
        this.symbols = symbols;
    }

    static void settle(Symbols symbols) {
        Starts starts = new Starts(symbols);
        starts.open.addAll(symbols.quantities.values());
        while (!starts.open.isEmpty()) {
            Quantity quantity = starts.open.remove();
            Formula value = quantity.value;
            if (quantity.role != Role.LET && value != null) {
                quantity.value = value.replaced(starts::atStart);
            }
        }

        starts.starts.forEach((quantity, start) -> {
            if (quantity.role != Role.LET) {
                quantity.value = start.use();
            }
        });
    }

    private @Nullable Formula atStart(Formula formula) {
        if (formula.kind() == Formula.Kind.TIME) {
            return Formula.ZERO;
        }
        Formula name = formula.is("/") ? formula.arg(0) : formula;
        Quantity quantity = name.kind() == Formula.Kind.NAME ? symbols.quantities.get(name.word()) : null;
        if (quantity == null) {
            return null;
        }
        if (name == formula) {
            return quantity.changes()
                    ? starts.computeIfAbsent(quantity, key -> add(key, "_start", key.value))
                            .use()
                    : null;
        }
        // The size of a compartment may be made from a concentration in it, which must then not be made from the size.
        Formula given = quantity.startingConcentration;
        return given != null && formula.equals(quantity.symbol())
                ? concentrations
                        .computeIfAbsent(quantity, key -> concentration(key, given))
                        .use()
                : null;
    }

    /** Names the concentration that a species starts from, and makes its amount from that name. */
    private Quantity concentration(Quantity species, Formula given) {
        Quantity concentration = add(species, "_start_concentration", given);
        Quantity amount = starts.getOrDefault(species, species);
        amount.value = species.fromSymbol(concentration.use());
        open.add(amount);
        return concentration;
    }

    private Quantity add(Quantity of, String suffix, @Nullable Formula value) {
        if (value == null) {
            throw Translator.withoutValue(of);
        }
        Quantity start = symbols.add(of.name + suffix, Role.PARAM, value, of.place);
        open.add(start);
        return start;
    }
}
