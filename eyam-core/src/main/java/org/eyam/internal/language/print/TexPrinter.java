package org.eyam.internal.language.print;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Precedence;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.WhiteNoise;
import org.eyam.internal.text.Numbers;

/** Writes a model's expressions as TeX, the way a textbook would. No name can smuggle in a command. */
public final class TexPrinter {
    private static final int LONGEST = 2000;
    private static final Pattern ARGUMENT = Pattern.compile("[#@]\\d");

    private final FlatModel model;
    private int written;

    private TexPrinter(FlatModel model) {
        this.model = model;
    }

    /** An expression, with dots in place of whatever would run past a few lines. */
    public static String of(FlatModel model, Expr expr) {
        return new TexPrinter(model).write(expr, Precedence.OR);
    }

    /** A name as a {@link SymbolName symbol}. */
    public static String name(String name) {
        SymbolName symbol = SymbolName.of(name);
        List<String> indices = new ArrayList<>();
        if (!symbol.index().isEmpty()) {
            indices.add(text(symbol.index()));
        }
        if (!symbol.labels().isEmpty()) {
            indices.add(text(String.join(",", symbol.labels())));
        }
        String head = symbol.head();
        String base =
                !symbol.letter() ? "\\textit{" + escaped(head) + "}" : symbol.spellsGreek() ? "{\\" + head + "}" : head;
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
                        ? Precedence.SUM
                        : number(expr.value()).contains("times") ? Precedence.PRODUCT : Precedence.ATOM;
            case NEG -> Precedence.SUM;
            case MUL -> signed(expr) ? Precedence.SUM : Precedence.PRODUCT;
            case EXP -> Precedence.POWER;
            case IF -> Precedence.OR;
            default -> expr.op().precedence();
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
        return write(expr.arg(position), Precedence.OR);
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
            case INTERPOLATE -> interpolation(expr);
            case NOISE -> text(expr.kind(WhiteNoise.class) + " white noise of intensity ") + whole(expr, 1);
            case DRAW -> whole(expr, 0);
            case LAG -> lag(expr);
            case STAY -> "\\operatorname{departures}" + bracketed(whole(expr, 0) + "," + whole(expr, 1));
            case NEG -> "-" + write(expr.arg(0), Precedence.PRODUCT);
            case NOT -> "\\text{not }" + write(expr.arg(0), Precedence.SUM);
            case MUL -> product(expr);
            default -> {
                Matcher form = ARGUMENT.matcher(expr.op().tex());
                yield form.find()
                        ? filled(form, expr)
                        : expr.op().precedence() == Precedence.ATOM ? call(expr) : infix(expr);
            }
        };
    }

    private String interpolation(Expr expr) {
        Interpolation shape = expr.interpolation();
        String knots = !shape.array().isEmpty()
                ? name(shape.array())
                : whole(expr, Interpolation.FIRST_KNOT) + ",\\ldots,"
                        + whole(expr, expr.args().size() - 1);
        return "\\operatorname{" + shape.kind() + "}_{[" + whole(expr, 1) + "," + whole(expr, 2) + "]}"
                + bracketed("t;" + knots);
    }

    /** A name is a function of time, and any other expression is evaluated at one. */
    private String lag(Expr expr) {
        Operator op = expr.arg(0).op();
        String then = "t-" + write(expr.arg(1), Precedence.PRODUCT);
        return op == Operator.STATE || op == Operator.LET || op == Operator.PARAM
                ? whole(expr, 0) + bracketed(then)
                : "\\left[" + whole(expr, 0) + "\\right]_{" + then + "}";
    }

    private String filled(Matcher form, Expr expr) {
        return form.replaceAll(slot -> Matcher.quoteReplacement(write(
                expr.arg(slot.group().charAt(1) - '1'),
                slot.group().charAt(0) == '@' ? Precedence.ATOM : Precedence.OR)));
    }

    private String product(Expr expr) {
        Expr first = expr.arg(0);
        String left = write(first, signed(expr) ? Precedence.SUM : Precedence.PRODUCT);
        String right = write(expr.arg(1), Precedence.PRODUCT);
        // Side by side, 2 and 3 would read as 23, and 2 and a half as a mixed number.
        boolean dotted = Character.isDigit(right.charAt(right.startsWith("{") ? 1 : 0))
                || first.op() == Operator.NUMBER && right.startsWith("\\frac")
                || right.startsWith("\\textit");
        return left + (dotted ? "\\cdot " : "\\,") + right;
    }

    private String call(Expr expr) {
        List<String> args = new ArrayList<>();
        for (int i = 0; i < expr.args().size(); i++) {
            args.add(whole(expr, i));
        }
        return "\\operatorname{" + expr.op().spelling() + "}" + bracketed(String.join(",", args));
    }

    private String infix(Expr expr) {
        Operator op = expr.op();
        int level = op.precedence();
        String sign = op.tex().isEmpty() ? op.spelling() : op.tex();
        String left = write(expr.arg(0), op.isComparison() ? level + 1 : level);
        String right = write(expr.arg(1), op == Operator.ADD ? level : level + 1);
        return left + (op == Operator.ADD && right.startsWith("-") ? "" : sign) + right;
    }
}
