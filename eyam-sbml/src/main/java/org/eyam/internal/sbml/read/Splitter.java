package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eyam.internal.sbml.read.Quantity.Role;
import org.jspecify.annotations.Nullable;

/** Finds the two directions in the net rate of one reversible reaction, looking inside functions and {@code let}s. */
final class Splitter {
    /** A law that takes more steps than this, or goes deeper, is left whole. */
    private static final int MOST_STEPS = 5000;

    private static final int DEEPEST = 100;

    private final Symbols symbols;
    private int steps;

    Splitter(Symbols symbols) {
        this.symbols = symbols;
    }

    /** The directions, or null unless each depends on all that it uses up. */
    @Nullable
    Split split(Formula law, Set<Quantity> reactants, Set<Quantity> products) {
        Split split = split(law, 0);
        if (split == null || split.isPositive()) {
            return split;
        }
        boolean sound = symbols.reads(split.forward()).containsAll(reactants)
                && symbols.reads(split.backward()).containsAll(products);
        return sound ? split : null;
    }

    private @Nullable Split split(Formula formula, int depth) {
        if (++steps > MOST_STEPS || depth > DEEPEST) {
            return null;
        }
        if (formula.kind() == Formula.Kind.NUMBER) {
            return formula.value() < 0 ? Split.positive(formula.negated()).negated() : Split.positive(formula);
        }
        Formula inside = inside(formula);
        Split split = inside != null ? split(inside, depth + 1) : compound(formula, depth + 1);
        return split != null && split.isPositive() ? Split.positive(formula) : split;
    }

    /** What a {@code let} or a call stands for. */
    private @Nullable Formula inside(Formula formula) {
        Quantity quantity = formula.kind() == Formula.Kind.NAME ? symbols.quantities.get(formula.word()) : null;
        if (quantity != null) {
            return quantity.role == Role.LET ? quantity.value : null;
        }
        Symbols.Definition function =
                formula.kind() == Formula.Kind.CALL ? symbols.functions.get(formula.word()) : null;
        if (function == null) {
            return null;
        }
        return function.body()
                .replaced(part -> part.kind() == Formula.Kind.NAME
                        ? formula.arg(function.arguments().indexOf(part.word()))
                        : null);
    }

    private @Nullable Split compound(Formula formula, int depth) {
        boolean sign = formula.is("-") && formula.args().size() == 1;
        // A difference of constants, such as 1 - efficacy, is a constant and not a second direction.
        if (formula.args().isEmpty() || !sign && !formula.is("*") && !formula.is("/") && !readsState(formula)) {
            return Split.positive(formula);
        }
        List<Split> parts = new ArrayList<>();
        for (Formula arg : signedArguments(formula)) {
            Split part = split(arg, depth);
            if (part == null) {
                return null;
            }
            parts.add(part);
        }
        return switch (formula.word()) {
            case "+" -> parts.stream().reduce(Split::plus).orElseThrow();
            case "-" ->
                sign ? parts.get(0).negated() : parts.get(0).plus(parts.get(1).negated());
            case "*" ->
                parts.stream()
                                        .filter(part -> !part.isPositive()
                                                && !part.forward().isNumber(0))
                                        .count()
                                > 1
                        ? null
                        : parts.stream().reduce(Split::times).orElseThrow();
            case "/" -> parts.get(1).isPositive() ? parts.get(0).over(formula.arg(1)) : null;
            case "log", "log10", "sin", "cos", "tan", "acosh" -> null;
            default -> parts.stream().allMatch(Split::isPositive) ? Split.positive(formula) : null;
        };
    }

    /** The arguments whose signs can reach the result. */
    private static List<Formula> signedArguments(Formula formula) {
        return switch (formula.word()) {
            case "if" -> formula.args().subList(1, 3);
            case "^" -> formula.args().subList(0, 1);
            case "exp", "abs", "sqrt", "<", "<=", ">", ">=", "==", "!=", "and", "or", "not" -> List.of();
            default -> formula.args();
        };
    }

    private boolean readsState(Formula formula) {
        return symbols.reads(formula).stream().anyMatch(quantity -> quantity != null && quantity.role == Role.STATE);
    }
}
