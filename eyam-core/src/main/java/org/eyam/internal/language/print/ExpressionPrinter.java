package org.eyam.internal.language.print;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eyam.internal.distribution.CustomDensity;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Precedence;
import org.eyam.internal.expression.Series;
import org.eyam.internal.language.parse.Characters;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.model.Transition.Term;
import org.eyam.internal.model.WhiteNoise;
import org.eyam.internal.text.Numbers;

/** Writes a model's expressions as text, with the fewest brackets and each {@code let} by its name. */
public final class ExpressionPrinter {
    private static final int BRIEF = 500;

    private final FlatModel model;
    private final boolean exact;
    private final int longest;

    private ExpressionPrinter(FlatModel model, boolean exact, int longest) {
        this.longest = longest;
        this.model = model;
        this.exact = exact;
    }

    /** For people: {@code a + (b - c)} loses its brackets, which may change the last digit of its value. */
    public static ExpressionPrinter of(FlatModel model) {
        return new ExpressionPrinter(model, false, Integer.MAX_VALUE);
    }

    /** For reading back as the very same arithmetic. */
    public static ExpressionPrinter exact(FlatModel model) {
        return new ExpressionPrinter(model, true, Integer.MAX_VALUE);
    }

    /** A name as a declaration must write it, in back-quotes if it needs them. */
    public static String name(String name) {
        return Characters.isWord(name) ? name : "`" + name.replace("`", "``") + "`";
    }

    /** A number as the language writes it. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "nan" : value > 0 ? "1/0" : "-1/0";
        }
        return value == Math.PI ? "pi" : Numbers.exact(value);
    }

    static String string(String text) {
        return "\"" + text.replace("\"", "\"\"").replace("“", "““").replace("”", "””") + "\"";
    }

    public static String sides(List<Term> left, boolean net, List<Term> right, List<State> states, boolean quoted) {
        return (side(left, states, quoted) + (net ? " <-> " : " -> ") + side(right, states, quoted)).strip();
    }

    private static String side(List<Term> terms, List<State> states, boolean quoted) {
        List<String> members = new ArrayList<>();
        for (Term term : terms) {
            String name = states.get(term.state()).name();
            members.add((term.count() == 1 ? "" : Numbers.exact(term.count()) + " ") + (quoted ? name(name) : name));
        }
        return String.join(" + ", members);
    }

    /** The two sides of a transition, as in {@code S + I -> 2 I}. */
    public String sides(Transition transition) {
        return sides(transition.left(), transition.net(), transition.right(), model.states(), exact);
    }

    public String text(Expr expr) {
        StringBuilder out = new StringBuilder();
        write(expr, Precedence.OR, out);
        return out.toString();
    }

    /** As in {@code poisson(I)}; an exact observation is its expression alone. */
    public String text(DistributionCall call) {
        List<Expr> args =
                call.family() instanceof CustomDensity custom ? List.of(custom.formula(call.args())) : call.args();
        return call.family().text(args.stream().map(this::text).toList());
    }

    /** The text, cut short where it would run to many lines, as a sum over thousands of strata does. */
    public String brief(Expr expr) {
        String text = new ExpressionPrinter(model, exact, BRIEF).text(expr);
        return text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text;
    }

    /** A transition's rate in brief, or the length of its stay. */
    public String rate(Transition transition) {
        return transition.isStay() ? "after " + brief(transition.rate().arg(1)) : brief(transition.rate());
    }

    /** For people, an element such as {@code S[child]} goes without back-quotes. */
    private String use(String name) {
        int open = name.indexOf('[');
        if (exact || open < 0 || !name.endsWith("]") || !Characters.isWord(name.substring(0, open))) {
            return name(name);
        }
        for (String label : name.substring(open + 1, name.length() - 1).split(",", -1)) {
            if (label.isEmpty() || !Characters.isWord(label) && !label.chars().allMatch(Characters::isDigit)) {
                return name(name);
            }
        }
        return name;
    }

    private int level(Expr expr) {
        if (expr.op() == Operator.NUMBER) {
            return !Double.isFinite(expr.value())
                    ? Precedence.PRODUCT
                    : expr.value() < 0 ? Precedence.SIGN : Precedence.ATOM;
        }
        boolean signedProduct =
                !exact && expr.op() == Operator.NEG && expr.arg(0).op().precedence() == Precedence.PRODUCT;
        return signedProduct ? Precedence.PRODUCT : expr.op().precedence();
    }

    private void write(Expr expr, int least, StringBuilder out) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        if (out.length() > longest) {
            return;
        }
        int level = level(expr);
        out.append(level < least ? "(" : "");
        switch (expr.op()) {
            case NUMBER -> out.append(number(expr.value()));
            case PARAM -> out.append(use(model.parameters().get(expr.index()).name()));
            case STATE -> out.append(use(model.states().get(expr.index()).name()));
            case TIME -> out.append('t');
            case COUNT ->
                out.append("count(" + use(model.transitions().get(expr.index()).name()) + ")");
            case LET -> out.append(use(expr.name()));
            case SERIES -> {
                Series series = expr.table();
                out.append("series(" + string(series.file()) + ", " + string(series.column()))
                        .append(series.linear() ? ", linear" : ", step")
                        .append(series.options())
                        .append(')');
            }
            case INTERPOLATE -> interpolation(expr, out);
            case NOISE -> out.append(expr.kind(WhiteNoise.class) + "(" + text(expr.arg(1)) + ")");
            case DRAW -> out.append(text(DistributionCall.of(expr)));
            case LAG -> call("lag", expr, out);
            case STAY -> call("departures", expr, out);
            case NEG, NOT -> write(expr.arg(0), level, out.append(expr.op() == Operator.NEG ? "-" : "not "));
            case POW -> {
                write(expr.arg(0), Precedence.ATOM, out);
                write(expr.arg(1), Precedence.SIGN, out.append('^'));
            }
            default -> {
                if (level == Precedence.ATOM) {
                    call(expr.op().spelling(), expr, out);
                } else {
                    infix(expr, level, out);
                }
            }
        }
        out.append(level < least ? ")" : "");
    }

    /** A derivative by time has primes. Text that is to be read back has no arrays, so it lists the knots. */
    private void interpolation(Expr expr, StringBuilder out) {
        Interpolation shape = expr.interpolation();
        out.append("interpolate").append("'".repeat(shape.order())).append('(');
        if (exact || shape.array().isEmpty()) {
            for (int i = Interpolation.FIRST_KNOT; i < expr.args().size(); i++) {
                write(expr.arg(i), Precedence.OR, out.append(i == Interpolation.FIRST_KNOT ? "[" : ", "));
            }
            out.append(']');
        } else {
            out.append(use(shape.array()));
        }
        write(expr.arg(1), Precedence.OR, out.append(", "));
        write(expr.arg(2), Precedence.OR, out.append(", "));
        out.append(", ").append(shape.kind()).append(')');
    }

    private void call(String name, Expr expr, StringBuilder out) {
        out.append(name);
        for (int i = 0; i < expr.args().size(); i++) {
            write(expr.arg(i), Precedence.OR, out.append(i == 0 ? "(" : ", "));
        }
        out.append(')');
    }

    private void infix(Expr expr, int level, StringBuilder out) {
        Operator op = expr.op();
        boolean regroups =
                !exact && (op == Operator.ADD || op == Operator.MUL || op == Operator.AND || op == Operator.OR);
        write(expr.arg(0), op.isComparison() ? level + 1 : level, out);
        out.append(' ').append(op.spelling()).append(' ');
        write(expr.arg(1), regroups ? level : level + 1, out);
    }
}
