package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.eyam.internal.analyze.algebra.Law;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.analyze.field.Sets;
import org.eyam.internal.language.Printer;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Derivatives;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Rewriter;
import org.eyam.internal.model.Transition;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.ReportBuilder;
import org.eyam.internal.report.Tables;
import org.eyam.internal.text.Numbers;
import org.eyam.report.Table;
import org.jspecify.annotations.Nullable;

/** A model's equations, Jacobian, laws and flows, for people to read. */
public final class Writing {
    private static final int MOST_EQUATIONS = 100;
    private static final int MOST_DERIVED = 24;
    private static final int MOST_LABELLED = 40;
    private static final int LONGEST_LABEL = 40;
    private static final int MOST_TERMS = 16;

    private final Field field;
    private final FlatModel model;
    private final Printer printer;

    public Writing(Field field) {
        this.field = field;
        model = field.model();
        printer = Printer.of(model);
    }

    /** Adds the notes {@code Equations} and {@code Jacobian}. */
    public void addTo(ReportBuilder report) {
        List<Expr> shown = field.written().subList(0, Math.min(field.size(), MOST_EQUATIONS));
        StringJoiner equations = new StringJoiner("\n");
        for (int i = 0; i < shown.size(); i++) {
            equations.add("d" + name(i) + "/dt = " + printer.brief(tidy(shown.get(i))));
        }
        if (shown.size() < field.size()) {
            equations.add("and " + Numbers.count(field.size() - shown.size()) + " more");
        }
        Expr.nodes(shown).stream()
                .filter(node -> node.op() == Op.LET)
                .limit(MOST_EQUATIONS)
                .forEach(let -> equations.add("where " + printer.text(let) + " = " + printer.brief(let.arg(0))));
        report.note("Equations", equations.toString());
        report.note(
                "Jacobian",
                field.size() > MOST_DERIVED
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
                    if (node.op() != Op.MUL && node.op() != Op.DIV) {
                        return node;
                    }
                    Expr plain = node.with(node.args().stream()
                            .map(arg -> arg.op() == Op.NEG ? arg.arg(0) : arg)
                            .toList());
                    return (node.arg(0).op() == Op.NEG) == (node.arg(1).op() == Op.NEG) ? plain : Algebra.negate(plain);
                })
                .apply(expr);
        List<Expr> terms = new ArrayList<>();
        open(signed, false, terms);
        return Algebra.total(terms);
    }

    /** Adds the terms of a sum; one that cancels an earlier one takes it away instead. */
    private void open(Expr sum, boolean minus, List<Expr> terms) {
        if (sum.op() == Op.NEG) {
            open(sum.arg(0), !minus, terms);
        } else if ((sum.op() == Op.ADD || sum.op() == Op.SUB) && terms.size() < MOST_TERMS) {
            open(sum.arg(0), minus, terms);
            open(sum.arg(1), minus != (sum.op() == Op.SUB), terms);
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
        for (Law law : field.totals().all()) {
            StringBuilder text = new StringBuilder();
            for (Population population : model.populations()) {
                double first = law.weight(population.first());
                if (Field.stages(population).stream().allMatch(i -> law.weight(i) == first)) {
                    term(first, population.name(), text);
                } else {
                    Field.stages(population).stream().forEach(i -> term(law.weight(i), name(i), text));
                }
            }
            rows.add(Tables.row(text.toString(), law.total(field.scenario().starts())));
        }
        return Tables.of("conservation", List.of("law", "total"), rows);
    }

    private static void term(double weight, String name, StringBuilder text) {
        if (weight != 0) {
            text.append(text.isEmpty() ? weight < 0 ? "-" : "" : weight < 0 ? " - " : " + ")
                    .append(Math.abs(weight) == 1 ? "" : Numbers.exact(Math.abs(weight)) + " * ")
                    .append(name.endsWith("]") ? name : Printer.name(name));
        }
    }

    /** The flow diagram, with a box for each population. */
    public Figure diagram() {
        List<Figure.Node> nodes = new ArrayList<>();
        int[] box = new int[field.size()];
        Map<String, Integer> colours = new HashMap<>();
        for (Population population : model.populations()) {
            Field.stages(population).stream().forEach(i -> box[i] = nodes.size());
            nodes.add(new Figure.Node(
                    population.name(), colours.computeIfAbsent(Field.array(population), key -> colours.size())));
        }
        Map<List<Integer>, List<Transition>> arrows = new LinkedHashMap<>();
        for (Transition flow : field.flows()) {
            for (int from : ends(flow, -1, box)) {
                for (int to : ends(flow, 1, box)) {
                    if (from != to) {
                        arrows.computeIfAbsent(List.of(from, to), key -> new ArrayList<>())
                                .add(flow);
                    }
                }
            }
        }
        List<Figure.Edge> edges = new ArrayList<>();
        arrows.forEach((ends, flows) -> edges.add(
                new Figure.Edge(ends.get(0), ends.get(1), arrows.size() > MOST_LABELLED ? "" : label(flows))));
        return new Figure("Flows", Figure.Axis.of(""), Figure.Axis.of(""), List.of(new Figure.Diagram(nodes, edges)));
    }

    private static List<Integer> ends(Transition flow, int sign, int[] box) {
        List<Integer> ends = flow.changes().stream()
                .filter(change -> change.count() * sign > 0)
                .map(change -> box[change.state()])
                .distinct()
                .toList();
        return ends.isEmpty() ? List.of(-1) : ends;
    }

    /** The rate, with a sum of stages under its population's name; or the flow's own name where the rate is long. */
    private String label(List<Transition> flows) {
        Expr rate = Expr.sum(flows.stream().map(Transition::rate).toList());
        String text = printer.brief(tidy(rate));
        for (Population staged :
                model.populations().stream().filter(one -> one.stages() > 1).toList()) {
            String stages = printer.text(staged.size());
            text = text.replace("(" + stages + ")", staged.name()).replace(stages, staged.name());
            if (Sets.read(List.of(rate)).equals(Sets.of(staged.first() + staged.stages() - 1))) {
                text = "after " + staged.stages() + " stages";
            }
        }
        String names = flows.stream().map(Transition::name).distinct().collect(Collectors.joining(", "));
        return text.length() > LONGEST_LABEL && !names.isEmpty() && !names.contains("->") ? names : text;
    }
}
