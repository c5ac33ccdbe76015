package org.eyam.internal.sbml.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/** The names of the text: SBML's ids, and those that the translation adds. */
final class Symbols {
    final Map<String, DeclaredName> quantities = new LinkedHashMap<>();
    final Map<String, Definition> functions = new LinkedHashMap<>();

    /** For each quantity whose rate of change is used, the {@code let} that holds it. */
    final Map<DeclaredName, DeclaredName> rates = new LinkedHashMap<>();

    /** The {@code let} of each use of {@code delay}, an inner one before the one around it. */
    final List<DeclaredName> delays = new ArrayList<>();

    /** The quantities that the document's own ids name. */
    private final Map<String, DeclaredName> ids = new HashMap<>();

    private final Set<String> taken;

    /** A function of the text. One without arguments is its body. */
    record Definition(String name, List<String> arguments, Formula body, String comment, Place place) {}

    /** @param taken every id of the document, which no added name may repeat */
    Symbols(Set<String> taken) {
        this.taken = taken;
    }

    /** A name like the one that is wanted, which nothing else has. */
    String fresh(String wanted) {
        String name = wanted;
        for (int n = 2; !taken.add(name); n++) {
            name = wanted + "_" + n;
        }
        return name;
    }

    boolean isTaken(String name) {
        return taken.contains(name);
    }

    DeclaredName declare(String id, DeclaredName.Role role, Place place) {
        DeclaredName quantity = new DeclaredName(id, role, place);
        quantities.put(id, quantity);
        ids.put(id, quantity);
        return quantity;
    }

    /** Adds a quantity that has no id in the model's own scope. */
    DeclaredName add(String wanted, DeclaredName.Role role, @Nullable Formula value, Place place) {
        DeclaredName quantity = new DeclaredName(fresh(wanted), role, place);
        quantity.value = value;
        quantities.put(quantity.name, quantity);
        return quantity;
    }

    DeclaredName get(String id, Place place) {
        DeclaredName quantity = ids.get(id);
        if (quantity == null) {
            throw undefined(id, ids.keySet(), place);
        }
        return quantity;
    }

    static InputException undefined(String id, Collection<String> known, Place place) {
        String meant = Spelling.closest(id, new TreeSet<>(known));
        return new InputException(
                place,
                "`" + id + "` is not defined; "
                        + (meant == null ? "declare it, or correct the id" : "did you mean `" + meant + "`?"));
    }

    /** The rate of change of what an id means in SBML's mathematics. */
    Formula rateOfSymbol(DeclaredName quantity, Place place) {
        DeclaredName compartment = quantity.compartment;
        Formula rate = rateOf(quantity.target(), place);
        if (compartment == null || quantity.concentration != null) {
            return rate;
        }
        Formula growth = rateOf(compartment, place);
        Formula net = growth.isNumber(0)
                ? rate
                : Formula.operator("-", rate, quantity.symbol().times(growth));
        return Formula.operator("/", net, compartment.reference());
    }

    Formula rateOf(DeclaredName quantity, Place place) {
        if (quantity.role == DeclaredName.Role.LET) {
            throw new InputException(
                    place, "Eyam does not support the rate of change of `" + quantity.name + "`, which a formula sets");
        }
        return quantity.role == DeclaredName.Role.PARAM
                ? Formula.ZERO
                : rates.computeIfAbsent(quantity, key -> add(key.name + "_rate", DeclaredName.Role.LET, null, place))
                        .reference();
    }

    /** The quantities that a formula reads, through any {@code let}s, and as null the time. */
    Set<@Nullable DeclaredName> reads(Formula formula) {
        Set<@Nullable DeclaredName> read = new HashSet<>();
        Deque<Formula> open = new ArrayDeque<>(List.of(formula));
        while (!open.isEmpty()) {
            open.pop().leaves(leaf -> {
                DeclaredName quantity = leaf.kind() == Formula.Kind.TIME ? null : quantities.get(leaf.word());
                if (read.add(quantity)
                        && quantity != null
                        && quantity.role == DeclaredName.Role.LET
                        && quantity.value != null) {
                    open.push(quantity.value);
                }
            });
        }
        return read;
    }

    /** The value of a number, of a constant that is given as one, or of a product of these; otherwise NaN. */
    double plainValue(Formula formula) {
        if (formula.is("*")) {
            return formula.args().stream().mapToDouble(this::plainValue).reduce(1, (a, b) -> a * b);
        }
        DeclaredName quantity = formula.kind() == Formula.Kind.NAME ? quantities.get(formula.word()) : null;
        Formula value = quantity == null || quantity.changes() ? formula : quantity.value;
        return value != null && value.kind() == Formula.Kind.NUMBER ? value.value() : Double.NaN;
    }
}
