package org.eyam.internal.sbml.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eyam.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Turns SBML's {@code delay} into {@code lag}. Before the start, both hold a state at its starting value, but in SBML the time
 * goes on back. So the time in a delayed formula is shifted, and only the states in it are lagged.
 */
final class DelayTranslator {
    static final String LAG = "lag";

    private final Symbols symbols;
    private final DeclaredName delayed;
    private final Formula length;
    private final Map<DeclaredName, Formula> shifted = new HashMap<>();

    private DelayTranslator(Symbols symbols, DeclaredName delayed, Formula length) {
        this.symbols = symbols;
        this.delayed = delayed;
        this.length = length;
    }

    /** Rewrites each of the {@link Symbols#delays}, once every rule has been read. */
    static void resolve(Symbols symbols) {
        for (DeclaredName delayed : symbols.delays) {
            Formula call = Objects.requireNonNull(delayed.value);
            Formula length = call.arg(1);
            // A delay of min(length, time) never reaches before the start, which is what `lag` means.
            boolean held = length.kind() == Formula.Kind.CALL
                    && length.word().equals("min")
                    && length.args().size() == 2
                    && length.arg(1).kind() == Formula.Kind.TIME;
            delayed.value = held
                    ? new DelayTranslator(symbols, delayed, length.arg(0)).lagged(call.arg(0))
                    : call.arg(0).replaced(new DelayTranslator(symbols, delayed, length)::earlier);
        }
    }

    private @Nullable Formula earlier(Formula formula) {
        Set<@Nullable DeclaredName> read = symbols.reads(formula);
        boolean timed = readsTime(formula, new HashSet<>());
        if (!timed && read.stream().noneMatch(name -> name != null && name.changes())) {
            return formula;
        }
        if (!timed && !readsRate(read)) {
            return lagged(formula);
        }
        if (formula.kind() == Formula.Kind.TIME) {
            return Formula.operator("-", formula, length);
        }
        DeclaredName let = formula.kind() == Formula.Kind.NAME ? symbols.quantities.get(formula.word()) : null;
        if (let == null) {
            return null;
        }
        if (symbols.rates.containsValue(let)) {
            // Nothing changed before the start.
            return Formula.call("if", beforeStart(), Formula.ZERO, lagged(formula));
        }
        if (!shifted.containsKey(let)) {
            DeclaredName copy = symbols.add(let.name + "_earlier", DeclaredName.Role.LET, null, delayed.place);
            shifted.put(let, copy.reference());
            Formula value = Objects.requireNonNull(let.value).replaced(this::earlier);
            copy.value = let.role == DeclaredName.Role.LET
                    ? value
                    : Formula.call("if", beforeStart(), value, let.changes() ? lagged(formula) : formula);
        }
        return shifted.get(let);
    }

    private Formula beforeStart() {
        return Formula.operator("<", Formula.TIME, length);
    }

    /** Through rules, and through initial assignments too, which hold at all times before the start. */
    private boolean readsTime(Formula formula, Set<DeclaredName> seen) {
        for (DeclaredName name : symbols.reads(formula)) {
            if (name == null || name.value != null && seen.add(name) && readsTime(name.value, seen)) {
                return true;
            }
        }
        return false;
    }

    private boolean readsRate(Set<@Nullable DeclaredName> read) {
        return symbols.rates.values().stream().anyMatch(read::contains);
    }

    private Formula lagged(Formula formula) {
        if (symbols.reads(length).stream()
                .anyMatch(name -> name == null || name.role != DeclaredName.Role.LET && name.changes())) {
            throw new InputException(
                    delayed.place,
                    "Eyam does not support a `delay` whose length changes during a run; make the length a constant");
        }
        return Formula.call(LAG, formula, length);
    }
}
