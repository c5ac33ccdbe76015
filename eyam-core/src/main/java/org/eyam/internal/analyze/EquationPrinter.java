package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import org.eyam.internal.analyze.algebra.ConservationLaw;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.language.print.ExpressionPrinter;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Population;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.ReportTables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** Prints a model's ODEs, Jacobian, conservation laws and flow diagram. */
public final class EquationPrinter {
    private static final int MOST_EQUATIONS = 100;
    private static final int MOST_DERIVED = 24;
    private static final int MOST_TERMS = 16;

    private final VectorField field;
    private final FlatModel model;
    private final ExpressionPrinter printer;

    public EquationPrinter(VectorField field) {
        this.field = field;
        model = field.model();
        printer = ExpressionPrinter.of(model);
    }

    /** Adds the notes {@code Equations} and {@code Jacobian}. */
    public void addTo(ReportBuilder report) {
        List<Expr> shown = field.asWritten().drift().subList(0, Math.min(field.size(), MOST_EQUATIONS));
        StringJoiner equations = new StringJoiner("\n");
        for (int i = 0; i < shown.size(); i++) {
            equations.add("d" + name(i) + "/dt = " + printer.brief(tidy(shown.get(i))));
        }
        if (shown.size() < field.size()) {
            equations.add("and " + Numbers.count(field.size() - shown.size()) + " more");
        }
        Expr.nodes(shown).stream()
                .filter(node -> node.op() == Operator.LET)
                .limit(MOST_EQUATIONS)
                .forEach(let -> equations.add("where " + printer.text(let)
                        + (let.arg(0).op() == Operator.NOISE ? " is white noise ~ " : " = ")
                        + printer.brief(let.arg(0))));
        if (Expr.sum(shown).uses(Operator.STAY)) {
            equations.add("where departures(X, D) is the flow of those who entered X a time D ago and are still there");
        }
        report.note("Equations", equations.toString());
        report.note(
                "Jacobian",
                field.delay() != null
                        ? "Not written out for a model with a delay."
                        : field.size() > MOST_DERIVED
                                ? "Not written out for more than " + MOST_DERIVED + " states."
                                : jacobian());
    }

    private String name(int state) {
        return printer.text(Expr.state(state));
    }

    private String jacobian() {
        Derivatives derivatives = new Derivatives();
        StringJoiner lines = new StringJoiner("\n");
        int entries = 0;
        for (int i = 0; i < field.size(); i++) {
            for (Map.Entry<Integer, Expr> entry :
                    derivatives.of(field.written().get(i)).tailMap(0).entrySet()) {
                lines.add(
                        "d(" + name(i) + "')/d" + name(entry.getKey()) + " = " + printer.brief(tidy(entry.getValue())));
                entries++;
            }
        }
        if (entries < field.size() * field.size()) {
            lines.add(entries == 0 ? "Every entry is 0." : "The other entries are 0.");
        }
        return lines.toString();
    }

    /** With signs moved to the front of products, the brackets of sums opened, and opposite terms cancelled. */
    private Expr tidy(Expr expr) {
        Expr signed = new Rewriter(node -> {
                    if (node.op() != Operator.MUL && node.op() != Operator.DIV) {
                        return node;
                    }
                    Expr plain = node.with(node.args().stream()
                            .map(arg -> arg.op() == Operator.NEG ? arg.arg(0) : arg)
                            .toList());
                    return (node.arg(0).op() == Operator.NEG) == (node.arg(1).op() == Operator.NEG)
                            ? plain
                            : Algebra.negate(plain);
                })
                .apply(expr);
        List<Expr> terms = new ArrayList<>();
        open(signed, false, terms);
        return Algebra.total(terms);
    }

    /** Adds the terms of a sum; one that cancels an earlier one takes it away instead. */
    private void open(Expr sum, boolean minus, List<Expr> terms) {
        if (sum.op() == Operator.NEG) {
            open(sum.arg(0), !minus, terms);
        } else if ((sum.op() == Operator.ADD || sum.op() == Operator.SUB) && terms.size() < MOST_TERMS) {
            open(sum.arg(0), minus, terms);
            open(sum.arg(1), minus != (sum.op() == Operator.SUB), terms);
        } else {
            String opposite = printer.brief(minus ? sum : Algebra.negate(sum));
            terms.stream()
                    .filter(term ->
                            !opposite.endsWith("...") && printer.brief(term).equals(opposite))
                    .findFirst()
                    .ifPresentOrElse(terms::remove, () -> terms.add(minus ? Algebra.negate(sum) : sum));
        }
    }

    /** The table {@code conservation}. */
    Table conservation() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (ConservationLaw law :
                field.hasLag() ? List.<ConservationLaw>of() : field.totals().all()) {
            rows.add(ReportTables.row(
                    weighted(law::weight), law.total(field.scenario().starts())));
        }
        return ReportTables.of("conservation", List.of("law", "total"), rows);
    }

    /** A sum of states, written like a conservation law. */
    String sum(BitSet states) {
        return weighted(i -> states.get(i) ? 1 : 0);
    }

    private String weighted(IntToDoubleFunction weights) {
        StringBuilder text = new StringBuilder();
        for (Population population : model.populations()) {
            double first = weights.applyAsDouble(population.first());
            if (VectorField.stages(population).stream().allMatch(i -> weights.applyAsDouble(i) == first)) {
                term(first, population.name(), text);
            } else {
                VectorField.stages(population).stream().forEach(i -> term(weights.applyAsDouble(i), name(i), text));
            }
        }
        return text.toString();
    }

    private static void term(double weight, String name, StringBuilder text) {
        if (weight != 0) {
            text.append(text.isEmpty() ? weight < 0 ? "-" : "" : weight < 0 ? " - " : " + ")
                    .append(Math.abs(weight) == 1 ? "" : Numbers.exact(Math.abs(weight)) + " * ")
                    .append(name.endsWith("]") ? name : ExpressionPrinter.name(name));
        }
    }

    /** The flow diagram. */
    public Figure diagram() {
        return new FlowDiagram(field, this::tidy).figure();
    }
}
