package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.text.Numbers;

/** Writes a model's expressions as TeX, the way a textbook would. No name can smuggle in a command. */
public final class Tex {
    private static final int LONGEST = 2000;
    private static final Set<String> GREEK = Set.of("""
            alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi \
            psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega""".split(" ", -1));

    private final FlatModel model;
    private int written;

    private Tex(FlatModel model) {
        this.model = model;
    }

    /** An expression, with dots in place of whatever would run past a few lines. */
    public static String of(FlatModel model, Expr expr) {
        return new Tex(model).write(expr, Operators.OR);
    }

    /** A name as a symbol: {@code beta_1} is a Greek letter with an index, and {@code S[child]} has one too. */
    public static String name(String name) {
        int open = name.endsWith("]") ? name.indexOf('[') : -1;
        String stem = open > 0 ? name.substring(0, open) : name;
        int end = stem.indexOf('_') > 0 ? stem.indexOf('_') : stem.length();
        int letters = end;
        while (letters > 1 && Character.isDigit(stem.charAt(letters - 1))) {
            letters--;
        }
        String head = stem.substring(0, letters);
        boolean symbol = GREEK.contains(head) || head.length() == 1 && Character.isLetter(head.charAt(0));
        List<String> indices = new ArrayList<>();
        if (symbol && letters < stem.length()) {
            indices.add(text(stem.substring(letters == end ? end + 1 : letters)));
        }
        if (open > 0) {
            indices.add(text(name.substring(open + 1, name.length() - 1)));
        }
        String base = !symbol ? "\\textit{" + escaped(stem) + "}" : GREEK.contains(head) ? "{\\" + head + "}" : head;
        return indices.isEmpty() ? base : base + "_{" + String.join(",", indices) + "}";
    }

    private static String text(String text) {
        return "\\text{" + escaped(text) + "}";
    }

    private static String escaped(String text) {
        StringBuilder out = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            out.append(
                    switch (c) {
                        case '\\' -> "\\textbackslash{}";
                        case '^' -> "\\textasciicircum{}";
                        case '~' -> "\\textasciitilde{}";
                        case '{', '}', '$', '&', '#', '%', '_' -> "\\" + c;
                        default -> String.valueOf(c);
                    });
        }
        return out.toString();
    }

    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? text("undefined") : value > 0 ? "\\infty " : "-\\infty ";
        }
        String[] parts = Numbers.exact(value).split("[eE]", -1);
        return value == Math.PI
                ? "\\pi "
                : parts.length == 1 ? parts[0] : parts[0] + "\\times 10^{" + Integer.parseInt(parts[1]) + "}";
    }

    /** A minus sign in front binds as loosely as a sum, so that {@code a (-b)} keeps its brackets. */
    private static int level(Expr expr) {
        return switch (expr.op()) {
            case NUMBER ->
                expr.value() < 0
                        ? Operators.SUM
                        : number(expr.value()).contains("times") ? Operators.PRODUCT : Operators.ATOM;
            case NEG -> Operators.SUM;
            case MUL -> signed(expr) ? Operators.SUM : Operators.PRODUCT;
            case EXP -> Operators.POWER;
            case IF -> Operators.OR;
            default -> Operators.level(expr.op());
        };
    }

    private static boolean signed(Expr expr) {
        return switch (expr.op()) {
            case NEG -> true;
            case NUMBER -> expr.value() < 0;
            case MUL -> signed(expr.arg(0));
            default -> false;
        };
    }

    private String write(Expr expr, int least) {
        if (written > LONGEST) {
            return "\\ldots ";
        }
        written += 10;
        String text = bare(expr);
        return level(expr) < least ? bracketed(text) : text;
    }

    private static String bracketed(String text) {
        return "\\left(" + text + "\\right)";
    }

    private String whole(Expr expr, int position) {
        return write(expr.arg(position), Operators.OR);
    }

    private String bare(Expr expr) {
        return switch (expr.op()) {
            case NUMBER -> number(expr.value());
            case PARAM -> name(model.parameters().get(expr.index()).name());
            case STATE -> name(model.states().get(expr.index()).name());
            case TIME -> "t";
            case COUNT -> text("count(" + model.transitions().get(expr.index()).name() + ")");
            case LET -> name(expr.name());
            case SERIES -> text(expr.table().column()) + "(t)";
            case NEG -> "-" + write(expr.arg(0), Operators.PRODUCT);
            case NOT -> "\\text{not }" + write(expr.arg(0), Operators.SUM);
            case MUL -> product(expr);
            case DIV -> "\\frac{" + whole(expr, 0) + "}{" + whole(expr, 1) + "}";
            case POW -> "{" + write(expr.arg(0), Operators.ATOM) + "}^{" + whole(expr, 1) + "}";
            case EXP -> "\\mathrm{e}^{" + whole(expr, 0) + "}";
            case SQRT -> "\\sqrt{" + whole(expr, 0) + "}";
            case ABS -> "\\left|" + whole(expr, 0) + "\\right|";
            case FLOOR -> "\\left\\lfloor " + whole(expr, 0) + "\\right\\rfloor ";
            case CEIL -> "\\left\\lceil " + whole(expr, 0) + "\\right\\rceil ";
            case FACTORIAL -> write(expr.arg(0), Operators.ATOM) + "!";
            case IF ->
                "\\begin{cases}" + whole(expr, 1) + "&\\text{if }" + whole(expr, 0) + "\\\\{}" + whole(expr, 2)
                        + "&\\text{otherwise}\\end{cases}";
            default -> Operators.level(expr.op()) == Operators.ATOM ? call(expr) : infix(expr);
        };
    }

    private String product(Expr expr) {
        Expr first = expr.arg(0);
        String left = write(first, signed(expr) ? Operators.SUM : Operators.PRODUCT);
        String right = write(expr.arg(1), Operators.PRODUCT);
        // Side by side, 2 and 3 would read as 23, and 2 and a half as a mixed number.
        boolean dotted = Character.isDigit(right.charAt(right.startsWith("{") ? 1 : 0))
                || first.op() == Op.NUMBER && right.startsWith("\\frac")
                || right.startsWith("\\textit");
        return left + (dotted ? "\\cdot " : "\\,") + right;
    }

    private String call(Expr expr) {
        List<String> args = new ArrayList<>();
        for (int i = 0; i < expr.args().size(); i++) {
            args.add(whole(expr, i));
        }
        return "\\operatorname{" + Operators.spelling(expr.op()) + "}" + bracketed(String.join(",", args));
    }

    private String infix(Expr expr) {
        Op op = expr.op();
        int level = Operators.level(op);
        String sign = switch (op) {
            case LE -> "\\le ";
            case GE -> "\\ge ";
            case EQ -> "=";
            case NE -> "\\ne ";
            case AND, OR -> text(" " + Operators.spelling(op) + " ");
            default -> Operators.spelling(op);
        };
        String left = write(expr.arg(0), op.isComparison() ? level + 1 : level);
        String right = write(expr.arg(1), op == Op.ADD ? level : level + 1);
        return left + (op == Op.ADD && right.startsWith("-") ? "" : sign) + right;
    }
}
