package org.eyam.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.eyam.internal.model.Distribution;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Series;
import org.eyam.internal.model.State;
import org.eyam.internal.model.Transition;
import org.eyam.internal.model.Transition.Term;
import org.eyam.internal.text.Numbers;

/** Writes a model's expressions as text, with the fewest brackets and each {@code let} by its name. */
public final class Printer {
    private static final int BRIEF = 500;

    private final FlatModel model;
    private final boolean exact;
    private final int longest;

    private Printer(FlatModel model, boolean exact, int longest) {
        this.longest = longest;
        this.model = model;
        this.exact = exact;
    }

    /** For people: {@code a + (b - c)} loses its brackets, which may change the last digit of its value. */
    public static Printer of(FlatModel model) {
        return new Printer(model, false, Integer.MAX_VALUE);
    }

    /** For reading back as the very same arithmetic. */
    static Printer exact(FlatModel model) {
        return new Printer(model, true, Integer.MAX_VALUE);
    }

    /** A name as a declaration must write it, in back-quotes if it needs them. */
    public static String name(String name) {
        return Characters.isWord(name) ? name : "`" + name.replace("`", "``") + "`";
    }

    /** Whether the language has a function of this name. */
    public static boolean isFunction(String name) {
        return Calls.isBuiltIn(name);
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

    static String sides(List<Term> left, boolean net, List<Term> right, List<State> states, boolean quoted) {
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
        write(expr, Operators.OR, out);
        return out.toString();
    }

    /** As in {@code poisson(I)}; an exact observation is its expression alone. */
    public String text(Distribution law) {
        List<String> args = new ArrayList<>();
        for (Expr arg : law.args()) {
            args.add(text(arg));
        }
        return law.family() == Distribution.Family.EXACT
                ? args.get(0)
                : law.family().name().toLowerCase(Locale.ROOT) + "(" + String.join(", ", args) + ")";
    }

    /** The text, cut short where it would run to many lines, as a sum over thousands of strata does. */
    public String brief(Expr expr) {
        String text = new Printer(model, exact, BRIEF).text(expr);
        return text.length() > BRIEF ? text.substring(0, BRIEF) + "..." : text;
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
        if (expr.op() == Op.NUMBER) {
            return !Double.isFinite(expr.value())
                    ? Operators.PRODUCT
                    : expr.value() < 0 ? Operators.SIGN : Operators.ATOM;
        }
        boolean signedProduct =
                !exact && expr.op() == Op.NEG && Operators.level(expr.arg(0).op()) == Operators.PRODUCT;
        return signedProduct ? Operators.PRODUCT : Operators.level(expr.op());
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
                        .append(series.linear() ? ", linear)" : ", step)");
            }
            case NEG, NOT -> write(expr.arg(0), level, out.append(expr.op() == Op.NEG ? "-" : "not "));
            case POW -> {
                write(expr.arg(0), Operators.ATOM, out);
                write(expr.arg(1), Operators.SIGN, out.append('^'));
            }
            default -> {
                if (level == Operators.ATOM) {
                    call(expr, out);
                } else {
                    infix(expr, level, out);
                }
            }
        }
        out.append(level < least ? ")" : "");
    }

    private void call(Expr expr, StringBuilder out) {
        out.append(Operators.spelling(expr.op()));
        for (int i = 0; i < expr.args().size(); i++) {
            write(expr.arg(i), Operators.OR, out.append(i == 0 ? "(" : ", "));
        }
        out.append(')');
    }

    private void infix(Expr expr, int level, StringBuilder out) {
        Op op = expr.op();
        boolean regroups = !exact && (op == Op.ADD || op == Op.MUL || op == Op.AND || op == Op.OR);
        write(expr.arg(0), op.isComparison() ? level + 1 : level, out);
        out.append(' ').append(Operators.spelling(op)).append(' ');
        write(expr.arg(1), regroups ? level : level + 1, out);
    }
}
