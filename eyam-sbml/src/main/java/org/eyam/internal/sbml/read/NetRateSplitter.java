package org.eyam.internal.sbml.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eyam.internal.sbml.read.DeclaredName.Role;
import org.jspecify.annotations.Nullable;

/** Finds the two directions in the net rate of one reversible reaction, looking inside functions and {@code let}s. */
final class NetRateSplitter {
    /** A kinetic law that takes more steps than this, or goes deeper, is left whole. */
    private static final int MOST_STEPS = 5000;

    private static final int DEEPEST = 100;

    private final Symbols symbols;
    private int steps;

    NetRateSplitter(Symbols symbols) {
        this.symbols = symbols;
    }

    /** The directions, or null unless each depends on all that it uses up. */
    @Nullable
    SignedParts split(Formula kineticLaw, Set<DeclaredName> reactants, Set<DeclaredName> products) {
        SignedParts split = split(kineticLaw, 0);
        if (split == null || split.isPositive()) {
            return split;
        }
        boolean sound = symbols.reads(split.forward()).containsAll(reactants)
                && symbols.reads(split.backward()).containsAll(products);
        return sound ? split : null;
    }

    private @Nullable SignedParts split(Formula formula, int depth) {
        if (++steps > MOST_STEPS || depth > DEEPEST) {
            return null;
        }
        if (formula.kind() == Formula.Kind.NUMBER) {
            return formula.value() < 0
                    ? SignedParts.positive(formula.negated()).negated()
                    : SignedParts.positive(formula);
        }
        Formula inside = inside(formula);
        SignedParts split = inside != null ? split(inside, depth + 1) : compound(formula, depth + 1);
        return split != null && split.isPositive() ? SignedParts.positive(formula) : split;
    }

    /** What a {@code let} or a call stands for. */
    private @Nullable Formula inside(Formula formula) {
        DeclaredName quantity = formula.kind() == Formula.Kind.NAME ? symbols.quantities.get(formula.word()) : null;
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

    private @Nullable SignedParts compound(Formula formula, int depth) {
        boolean sign = formula.is("-") && formula.args().size() == 1;
        // A difference of constants, such as 1 - efficacy, is a constant and not a second direction.
        if (formula.args().isEmpty() || !sign && !formula.is("*") && !formula.is("/") && !readsState(formula)) {
            return SignedParts.positive(formula);
        }
        List<SignedParts> parts = new ArrayList<>();
        for (Formula arg : signedArguments(formula)) {
            SignedParts part = split(arg, depth);
            if (part == null) {
                return null;
            }
            parts.add(part);
        }
        return switch (formula.word()) {
            case "+" -> parts.stream().reduce(SignedParts::plus).orElseThrow();
            case "-" ->
                sign ? parts.get(0).negated() : parts.get(0).plus(parts.get(1).negated());
            case "*" ->
                parts.stream()
                                        .filter(part -> !part.isPositive()
                                                && !part.forward().isNumber(0))
                                        .count()
                                > 1
                        ? null
                        : parts.stream().reduce(SignedParts::times).orElseThrow();
            case "/" -> parts.get(1).isPositive() ? parts.get(0).over(formula.arg(1)) : null;
            case "log", "log10", "sin", "cos", "tan", "acosh" -> null;
            default -> parts.stream().allMatch(SignedParts::isPositive) ? SignedParts.positive(formula) : null;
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
