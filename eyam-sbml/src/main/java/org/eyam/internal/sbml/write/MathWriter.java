package org.eyam.internal.sbml.write;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Series;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes expressions as MathML, keeping numbers and truth values apart as stricter tools need. */
final class MathWriter {
    /** A part that is used twice gets a name if it is larger than this, or nested use would double the text each time. */
    private static final int LARGEST_REPEATED = 60;

    /** Nested deeper than this, a part gets a name, since XML readers limit depth. */
    private static final int DEEPEST = 60;

    private static final String TIME =
            "<csymbol encoding=\"text\" definitionURL=\"http://www.sbml.org/sbml/symbols/time\">time</csymbol>";

    private final Function<Expr, @Nullable String> ids;
    private final Function<Expr, String> naming;
    private final double startTime;
    private final Set<Expr> written = new HashSet<>();
    private final Map<Expr, Integer> sizes = new HashMap<>();
    private final Map<Expr, String> named = new HashMap<>();

    /**
     * @param ids the id of a parameter, a state or a {@code let}; null for any other node
     * @param naming promises a rule for an expression, and gives its id
     */
    MathWriter(Function<Expr, @Nullable String> ids, Function<Expr, String> naming, double startTime) {
        this.ids = ids;
        this.naming = naming;
        this.startTime = startTime;
    }

    /** @param read collects the ids that it uses */
    String value(Expr expr, Set<String> read) {
        return math(number(expr, 0, read));
    }

    String value(Expr expr) {
        return value(expr, new HashSet<>());
    }

    String condition(Expr expr) {
        return math(truth(expr, 0, new HashSet<>()));
    }

    private static String math(String content) {
        return "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">" + content + "</math>\n";
    }

    private static boolean isLogical(Op op) {
        return op.isComparison() || op == Op.AND || op == Op.OR || op == Op.NOT;
    }

    private int size(Expr expr) {
        Integer size = sizes.get(expr);
        if (size == null) {
            size = 1;
            for (Expr arg : expr.op() == Op.LET ? List.<Expr>of() : expr.args()) {
                size = Math.min(LARGEST_REPEATED + 1, size + size(arg));
            }
            sizes.put(expr, size);
        }
        return size;
    }

    private @Nullable String id(Expr expr, int depth) {
        String id = ids.apply(expr);
        if (id != null || depth == 0 || expr.args().isEmpty()) {
            return id;
        }
        boolean repeated = !written.add(expr) && size(expr) > LARGEST_REPEATED;
        return repeated || depth > DEEPEST ? named.computeIfAbsent(expr, naming) : null;
    }

    private String truth(Expr expr, int depth, Set<String> read) {
        Op op = expr.op();
        if (op == Op.LET && isLogical(expr.arg(0).op())) {
            // A tool can locate a comparison only if it sees it.
            return truth(expr.arg(0), depth + 1, read);
        }
        if (!isLogical(op) || id(expr, depth) != null) {
            return apply("neq", number(expr, depth + 1, read), literal(0));
        }
        return logical(expr, depth, read);
    }

    private String logical(Expr expr, int depth, Set<String> read) {
        StringBuilder operands = new StringBuilder();
        for (Expr arg : expr.args()) {
            operands.append(expr.op().isComparison() ? number(arg, depth + 1, read) : truth(arg, depth + 1, read));
        }
        return apply(operator(expr.op()), operands.toString());
    }

    private String number(Expr expr, int depth, Set<String> read) {
        String id = id(expr, depth);
        if (id != null) {
            read.add(id);
            return "<ci>" + id + "</ci>";
        }
        Op op = expr.op();
        if (isLogical(op)) {
            return choice(logical(expr, depth, read), literal(1), literal(0));
        }
        if (op == Op.IF) {
            return choice(
                    truth(expr.arg(0), depth + 1, read),
                    number(expr.arg(1), depth + 1, read),
                    number(expr.arg(2), depth + 1, read));
        }
        if (op == Op.ROUND || op == Op.MOD) {
            return number(spelledOut(expr), depth + 1, read);
        }
        String[] args = new String[expr.args().size()];
        for (int i = 0; i < args.length; i++) {
            args[i] = number(expr.arg(i), depth + 1, read);
        }
        return switch (op) {
            case NUMBER -> literal(expr.value());
            case TIME -> startTime == 0 ? TIME : apply("plus", TIME, literal(startTime));
            case SERIES -> series(expr.table(), args[0], -1, expr.table().knots() - 1);
            case LOG10 -> apply("log", "<logbase>" + literal(10) + "</logbase>", args[0]);
            default -> apply(operator(op), args);
        };
    }

    /** MathML has no rounding, and its remainder takes another sign. */
    private static Expr spelledOut(Expr expr) {
        Expr a = expr.arg(0);
        if (expr.op() == Op.MOD) {
            return Expr.of(Op.SUB, a, Expr.of(Op.MUL, expr.arg(1), Expr.of(Op.FLOOR, Expr.of(Op.DIV, a, expr.arg(1)))));
        }
        Expr half = Expr.number(0.5);
        return Expr.of(
                Op.IF,
                Expr.of(Op.LT, a, Expr.ZERO),
                Expr.of(Op.CEIL, Expr.of(Op.SUB, a, half)),
                Expr.of(Op.FLOOR, Expr.of(Op.ADD, a, half)));
    }

    /** A search by halves among the stretches that begin at these knots, -1 being the one before the first. */
    private static String series(Series series, String time, int first, int last) {
        if (first < last) {
            int middle = first + (last - first + 1) / 2;
            return choice(
                    apply("lt", time, literal(series.time(middle))),
                    series(series, time, first, middle - 1),
                    series(series, time, middle, last));
        }
        String value = literal(series.value(Math.max(0, first)));
        if (!series.linear() || first < 0 || first == series.knots() - 1) {
            return value;
        }
        double slope = (series.value(first + 1) - series.value(first)) / (series.time(first + 1) - series.time(first));
        return apply("plus", value, apply("times", literal(slope), apply("minus", time, literal(series.time(first)))));
    }

    private static String operator(Op op) {
        String name = op.name().toLowerCase(Locale.ROOT);
        return switch (op) {
            case ADD -> "plus";
            case SUB, NEG -> "minus";
            case MUL -> "times";
            case DIV -> "divide";
            case POW -> "power";
            case LE -> "leq";
            case GE -> "geq";
            case NE -> "neq";
            case LOG -> "ln";
            case SQRT -> "root";
            case CEIL -> "ceiling";
            case ASIN, ACOS, ATAN, ASINH, ACOSH, ATANH -> "arc" + name.substring(1);
            default -> name;
        };
    }

    private static String apply(String operator, String... operands) {
        return "<apply><" + operator + "/>" + String.join("", operands) + "</apply>";
    }

    private static String choice(String condition, String then, String otherwise) {
        return "<piecewise><piece>" + then + condition + "</piece><otherwise>" + otherwise + "</otherwise></piecewise>";
    }

    private static String literal(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "<notanumber/>" : value > 0 ? "<infinity/>" : apply("minus", "<infinity/>");
        }
        String text = Numbers.exact(value);
        if (value == Math.PI) {
            return "<pi/>";
        }
        return text.contains("e")
                ? "<cn type=\"e-notation\">" + text.replace("e", "<sep/>") + "</cn>"
                : "<cn>" + text + "</cn>";
    }
}
