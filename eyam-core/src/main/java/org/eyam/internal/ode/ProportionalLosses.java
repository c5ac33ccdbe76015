package org.eyam.internal.ode;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/**
 * Finds the variables whose slopes stay accurate however small they get: every loss is in proportion to the variable itself,
 * and every other term is a gain made without subtraction from variables of the same kind. Populations mostly are.
 */
public final class ProportionalLosses {

    private final BitSet found = new BitSet();
    private final Map<Expr, Boolean> clean = new HashMap<>();

    private ProportionalLosses() {}

    public static BitSet of(List<Expr> slopes) {
        ProportionalLosses search = new ProportionalLosses();
        search.found.set(0, slopes.size());
        for (boolean shrunk = true; shrunk; ) {
            shrunk = false;
            search.clean.clear();
            for (int i = search.found.nextSetBit(0); i >= 0; i = search.found.nextSetBit(i + 1)) {
                if (!search.allows(slopes.get(i), true, i)) {
                    search.found.clear(i);
                    shrunk = true;
                }
            }
        }
        return search.found;
    }

    private boolean allows(Expr term, boolean gain, int variable) {
        return switch (term.op()) {
            case ADD -> allows(term.arg(0), gain, variable) && allows(term.arg(1), gain, variable);
            case SUB -> allows(term.arg(0), gain, variable) && allows(term.arg(1), !gain, variable);
            case NEG -> allows(term.arg(0), !gain, variable);
            default -> gain && isClean(term) || hasFactor(term, variable, 12);
        };
    }

    /** The depth keeps shared expressions from being searched again and again. */
    private static boolean hasFactor(Expr term, int variable, int depth) {
        return depth > 0
                && switch (term.op()) {
                    case STATE -> term.index() == variable;
                    case MUL ->
                        hasFactor(term.arg(0), variable, depth - 1) || hasFactor(term.arg(1), variable, depth - 1);
                    case LET, NEG, DIV -> hasFactor(term.arg(0), variable, depth - 1);
                    case POW -> term.arg(1).value() >= 1 && hasFactor(term.arg(0), variable, depth - 1);
                    default -> false;
                };
    }

    private boolean isClean(Expr term) {
        Boolean known = clean.get(term);
        if (known == null) {
            known = !term.uses(Operator.STATE)
                    || switch (term.op()) {
                        case STATE -> found.get(term.index());
                        case ADD, MUL -> isClean(term.arg(0)) && isClean(term.arg(1));
                        case LET, DIV, POW -> isClean(term.arg(0));
                        case IF -> isClean(term.arg(1)) && isClean(term.arg(2));
                        default -> false;
                    };
            clean.put(term, known);
        }
        return known;
    }
}
