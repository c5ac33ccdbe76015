package org.eyam.internal.language.print;

import static org.eyam.internal.report.Notation.row;
import static org.eyam.internal.report.Notation.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Precedence;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Population;
import org.eyam.internal.report.Notation;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes a model's expressions for figures: with Greek letters, subscripts, products side by side, and fractions. */
public final class NotationPrinter {
    private static final int MOST_NODES = 80;
    private static final String WORD = "\\p{L}([\\p{L}\\d]|_(?!\\{))+";
    private static final Map<String, String> SIGNS = Map.of("-", "−", "<=", "≤", ">=", "≥", "==", "=", "!=", "≠");

    private final FlatModel model;
    private final Map<String, String> indices;
    private int written;

    private NotationPrinter(FlatModel model, Map<String, String> indices) {
        this.model = model;
        this.indices = indices;
    }

    /**
     * An expression, with dots in place of whatever would run past a few lines.
     *
     * @param indices the letters that stand for some labels of strata
     */
    public static Notation of(FlatModel model, Expr expr, Map<String, String> indices) {
        return new NotationPrinter(model, indices).write(expr, Precedence.OR, true);
    }

    /** A name with its subscripts. A word stays upright, so that it does not read as a product. */
    public static Notation name(SymbolName name, Map<String, String> indices) {
        List<Notation> below = new ArrayList<>();
        if (!name.index().isEmpty()) {
            below.add(words(name.index()));
        }
        for (String label : name.labels()) {
            below.addAll(below.isEmpty() ? List.of() : List.of(words(",")));
            below.add(new Notation.Letters(indices.getOrDefault(label, label), indices.containsKey(label)));
        }
        Notation head = new Notation.Letters(name.glyphs(), name.letter());
        return below.isEmpty() ? head : row(head, new Notation.Script(new Notation.Row(below), false));
    }

    private Notation name(String name) {
        return name(SymbolName.of(name), indices);
    }

    /** @param stacked whether there is room for a fraction's two storeys, which there is not between brackets */
    private Notation write(Expr expr, int least, boolean stacked) {
        if (++written > MOST_NODES) {
            return words("…");
        }
        Population staged = expr.op() == Operator.ADD ? stagesIn(expr) : null;
        if (staged != null) {
            return name(staged.name());
        }
        return level(expr) < least ? row(words("("), bare(expr, false), words(")")) : bare(expr, stacked);
    }

    /** The population whose stages a sum adds up, if any. */
    private @Nullable Population stagesIn(Expr sum) {
        if (model.states().size() == model.populations().size()) {
            return null;
        }
        List<Expr> nodes = Expr.nodes(List.of(sum));
        List<Integer> states = nodes.stream()
                .filter(node -> node.op() != Operator.ADD)
                .map(node -> node.op() == Operator.STATE ? node.index() : -1)
                .sorted()
                .toList();
        return model.populations().stream()
                .filter(one -> nodes.size() == 2 * one.stages() - 1
                        && states.equals(IntStream.range(one.first(), one.first() + one.stages())
                                .boxed()
                                .toList()))
                .findFirst()
                .orElse(null);
    }

    /** A minus sign in front binds as loosely as a sum, so that {@code a (−b)} keeps its brackets. */
    private static int level(Expr expr) {
        return switch (expr.op()) {
            case NUMBER ->
                expr.value() < 0
                        ? Precedence.SUM
                        : digits(expr.value()).length > 1 ? Precedence.PRODUCT : Precedence.ATOM;
            case NEG -> Precedence.SUM;
            case MUL, DIV -> isSigned(expr.arg(0)) ? Precedence.SUM : Precedence.PRODUCT;
            default -> expr.op().precedence();
        };
    }

    private static boolean isSigned(Expr expr) {
        return switch (expr.op()) {
            case NEG -> true;
            case NUMBER -> expr.value() < 0;
            case MUL, DIV -> isSigned(expr.arg(0));
            default -> false;
        };
    }

    private Notation bare(Expr expr, boolean stacked) {
        return switch (expr.op()) {
            case NUMBER -> number(expr.value());
            case PARAM -> name(model.parameters().get(expr.index()).name());
            case STATE -> name(model.states().get(expr.index()).name());
            case TIME -> name("t");
            case LET -> name(expr.name());
            case NEG -> row(words("−"), write(expr.arg(0), Precedence.PRODUCT, stacked));
            case NOT -> row(words("not "), write(expr.arg(0), Precedence.SUM, false));
            case MUL -> product(expr, stacked);
            case DIV ->
                stacked
                        ? new Notation.Fraction(whole(expr.arg(0)), whole(expr.arg(1)))
                        : row(first(expr, false), words("/"), write(expr.arg(1), Precedence.POWER, false));
            case POW -> row(write(expr.arg(0), Precedence.ATOM, false), new Notation.Script(whole(expr.arg(1)), true));
            case COUNT, SERIES, INTERPOLATE, NOISE, DRAW, STAY ->
                words(ExpressionPrinter.of(model).brief(expr));
            default -> expr.op().precedence() == Precedence.ATOM ? call(expr) : infix(expr, stacked);
        };
    }

    private Notation whole(Expr expr) {
        return write(expr, Precedence.OR, false);
    }

    private Notation first(Expr product, boolean stacked) {
        return write(product.arg(0), isSigned(product) ? Precedence.SUM : Precedence.PRODUCT, stacked);
    }

    private Notation product(Expr expr, boolean stacked) {
        // On one line, a/b c would read as a/(b c).
        boolean slashed = !stacked && expr.arg(0).op() == Operator.DIV;
        Notation left = slashed ? write(expr.arg(0), Precedence.ATOM, false) : first(expr, stacked);
        boolean quotient = expr.arg(1).op() == Operator.DIV;
        Notation right = write(expr.arg(1), quotient && !stacked ? Precedence.ATOM : Precedence.PRODUCT, stacked);
        // Side by side, 2 and 3 would read as 23, 2 and a half as a mixed number, and two words as one.
        boolean dotted = right.text().matches("\\{?\\d.*|" + WORD + ".*")
                || left.text().matches(".*" + WORD + "(_\\{[^{]*})?")
                || stacked && quotient && left.text().matches(".*\\d");
        return row(left, words(dotted ? Notation.THIN_SPACE + "·" + Notation.THIN_SPACE : Notation.THIN_SPACE), right);
    }

    private Notation call(Expr expr) {
        List<Notation> parts = new ArrayList<>();
        for (Expr arg : expr.args()) {
            String function = expr.op() == Operator.LAG ? "lag" : expr.op().spelling();
            parts.add(words(parts.isEmpty() ? function + "(" : ", "));
            parts.add(whole(arg));
        }
        parts.add(words(")"));
        return new Notation.Row(parts);
    }

    private Notation infix(Expr expr, boolean stacked) {
        Operator op = expr.op();
        int level = op.precedence();
        return row(
                write(expr.arg(0), op.isComparison() ? level + 1 : level, stacked),
                words(" " + SIGNS.getOrDefault(op.spelling(), op.spelling()) + " "),
                write(expr.arg(1), op == Operator.ADD && !isSigned(expr.arg(1)) ? level : level + 1, stacked));
    }

    private static String[] digits(double value) {
        return Numbers.rounded(value, 6).split("[eE]", -1);
    }

    private static Notation number(double value) {
        String[] parts = digits(value);
        String mantissa =
                value == Math.PI ? "π" : parts[0].replace("Infinity", "∞").replace('-', '−');
        if (parts.length == 1) {
            return words(mantissa);
        }
        String exponent = Integer.toString(Integer.parseInt(parts[1])).replace('-', '−');
        return row(words(mantissa + "×10"), new Notation.Script(words(exponent), true));
    }
}
