package org.eyam.internal.sbml.write;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Series;
import org.eyam.internal.model.FixedDelays;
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

    private static final String DELAY =
            "<csymbol encoding=\"text\" definitionURL=\"http://www.sbml.org/sbml/symbols/delay\">delay</csymbol>";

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

    /** Whether an expression has a function that MathML can neither name nor spell out. */
    static boolean lacksAFunctionOf(Expr expr) {
        return Arrays.stream(Operator.values())
                .anyMatch(op ->
                        !op.spelling().isEmpty() && op.mathml().isEmpty() && !op.hasDefinition() && expr.uses(op));
    }

    private static String math(String content) {
        return "<math xmlns=\"http://www.w3.org/1998/Math/MathML\">" + content + "</math>\n";
    }

    private int size(Expr expr) {
        Integer size = sizes.get(expr);
        if (size == null) {
            size = 1;
            for (Expr arg : expr.op() == Operator.LET ? List.<Expr>of() : expr.args()) {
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
        Operator op = expr.op();
        if (op == Operator.LET && expr.arg(0).op().isLogical()) {
            // A tool can locate a comparison only if it sees it.
            return truth(expr.arg(0), depth + 1, read);
        }
        if (!op.isLogical() || id(expr, depth) != null) {
            return apply("neq", number(expr, depth + 1, read), literal(0));
        }
        return logical(expr, depth, read);
    }

    private String logical(Expr expr, int depth, Set<String> read) {
        StringBuilder operands = new StringBuilder();
        for (Expr arg : expr.args()) {
            operands.append(expr.op().isComparison() ? number(arg, depth + 1, read) : truth(arg, depth + 1, read));
        }
        return apply(expr.op().mathml(), operands.toString());
    }

    private String number(Expr expr, int depth, Set<String> read) {
        String id = id(expr, depth);
        if (id != null) {
            read.add(id);
            return "<ci>" + id + "</ci>";
        }
        Operator op = expr.op();
        if (op.isLogical()) {
            return choice(logical(expr, depth, read), literal(1), literal(0));
        }
        if (op == Operator.IF) {
            return choice(
                    truth(expr.arg(0), depth + 1, read),
                    number(expr.arg(1), depth + 1, read),
                    number(expr.arg(2), depth + 1, read));
        }
        if (op == Operator.NOISE || op == Operator.DRAW) {
            return number(expr.arg(0), depth + 1, read);
        }
        if (op.hasDefinition()) {
            return number(op.definition(expr), depth + 1, read);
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
            case LET -> args[0];
            // In SBML the time goes on back before the start, so a formula that reads it is not let go back so far.
            case LAG ->
                "<apply>" + DELAY + args[0] + (expr.uses(Operator.TIME) ? apply("min", args[1], TIME) : args[1])
                        + "</apply>";
            case STAY ->
                throw new InputException(
                        expr.kind(Place.class),
                        "SBML has nothing for " + FixedDelays.name(expr) + ", so this model cannot be written as SBML; "
                                + FixedDelays.standIn(expr));
            default -> {
                if (op.mathml().isEmpty()) {
                    throw new InputException(
                            "SBML has no `" + op.spelling()
                                    + "`, so this model cannot be written as SBML; put a number or a formula without it in its place");
                }
                yield apply(op.mathml(), args);
            }
        };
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
