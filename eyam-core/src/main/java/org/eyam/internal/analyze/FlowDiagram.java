package org.eyam.internal.analyze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.language.print.NotationPrinter;
import org.eyam.internal.language.print.SymbolName;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Population;
import org.eyam.internal.model.Transition;
import org.eyam.internal.report.Figure;
import org.eyam.internal.report.Notation;

/** A model's flows as boxes and arrows. All the stages of a state share a box, and so do all the strata of an array. */
final class FlowDiagram {
    private static final int MOST_LABELLED = 40;
    private static final int LONGEST_RATE = 36;
    private static final int OUTSIDE = -1;
    private static final String INDICES = "ijklmnpq";

    /** From here on, characters are for private use, and so are in no name. */
    private static final char MARK = '\ue000';

    /** From one population or box to another. */
    private record Way(int from, int to) {}

    private final VectorField field;
    private final FlatModel model;
    private final UnaryOperator<Expr> tidy;

    /** By state. */
    private final int[] populationOf;

    /** By population. */
    private final int[] boxOf;

    /** By box, how many populations it holds. */
    private final Map<Integer, Integer> strata = new HashMap<>();

    private final List<Figure.Node> nodes = new ArrayList<>();

    /** @param tidy puts a rate in the form in which it is written */
    FlowDiagram(VectorField field, UnaryOperator<Expr> tidy) {
        this.field = field;
        this.tidy = tidy;
        model = field.model();
        populationOf = new int[field.size()];
        boxOf = new int[model.populations().size()];
        Map<String, List<Integer>> arrays = new LinkedHashMap<>();
        for (int p = 0; p < boxOf.length; p++) {
            Population population = model.populations().get(p);
            Arrays.fill(populationOf, population.first(), population.first() + population.stages(), p);
            arrays.computeIfAbsent(VectorField.array(population), key -> new ArrayList<>())
                    .add(p);
        }
        for (List<Integer> members : arrays.values()) {
            members.forEach(p -> boxOf[p] = nodes.size());
            strata.put(nodes.size(), members.size());
            SymbolName name = name(members.get(0));
            List<String> labels =
                    members.size() == 1 ? name.labels() : letters(name.labels().size());
            nodes.add(new Figure.Node(
                    NotationPrinter.name(new SymbolName(name.head(), name.letter(), name.index(), labels), Map.of()),
                    nodes.size()));
        }
    }

    Figure figure() {
        Map<Way, Map<Way, List<Transition>>> arrows = new LinkedHashMap<>();
        for (Transition flow : flows()) {
            for (int from : ends(flow, -1)) {
                for (int to : ends(flow, 1)) {
                    if (from != to) {
                        arrows.computeIfAbsent(new Way(box(from), box(to)), key -> new LinkedHashMap<>())
                                .computeIfAbsent(new Way(from, to), key -> new ArrayList<>())
                                .add(flow);
                    }
                }
            }
        }
        List<Figure.Edge> edges = new ArrayList<>();
        arrows.forEach((way, flows) -> edges.add(new Figure.Edge(
                way.from(), way.to(), arrows.size() > MOST_LABELLED ? Notation.words("") : label(flows))));
        String title = nodes.size() < boxOf.length ? "Flows and their rates in each stratum" : "Flows and their rates";
        return new Figure(
                "flows", title, Figure.Axis.of(""), Figure.Axis.of(""), List.of(new Figure.Diagram(nodes, edges)));
    }

    /** The transitions as they are written, and the flows that {@code dX/dt} lines without a lag amount to. */
    private List<Transition> flows() {
        if (field.asWritten() == model) {
            return field.flows();
        }
        List<Transition> flows = new ArrayList<>(field.asWritten().transitions());
        flows.addAll(field.hasLag() ? List.of() : field.impliedFlows());
        return flows;
    }

    private List<Integer> ends(Transition flow, int sign) {
        List<Integer> ends = flow.changes().stream()
                .filter(change -> change.count() * sign > 0)
                .map(change -> populationOf[change.state()])
                .distinct()
                .toList();
        return ends.isEmpty() ? List.of(OUTSIDE) : ends;
    }

    private int box(int population) {
        return population == OUTSIDE ? OUTSIDE : boxOf[population];
    }

    private SymbolName name(int population) {
        return SymbolName.of(model.populations().get(population).name());
    }

    /** The end by whose stratum a flow is indexed. */
    private int indexed(Way way) {
        return way.to() == OUTSIDE
                        || way.from() != OUTSIDE && !name(way.from()).labels().isEmpty()
                ? way.from()
                : way.to();
    }

    /** The rate, if it is short and has one form in all the strata; or else the flows' own names, if they have any. */
    private Notation label(Map<Way, List<Transition>> flows) {
        Set<Way> ways = flows.keySet();
        Way sample = ways.stream()
                .max(Comparator.comparingInt(
                        way -> Set.copyOf(name(indexed(way)).labels()).size()))
                .orElseThrow();
        List<Transition> own = Objects.requireNonNull(flows.get(sample));
        List<String> labels = name(indexed(sample)).labels();
        boolean alike = ways.size() == 1 || isOneForm(rate(own, standIns(labels, marks(labels.size()))), flows);
        Notation rate = rate(own, alike && ways.size() > 1 ? standIns(labels, letters(labels.size())) : Map.of());
        String names = names(flows.values());
        if ((!alike || rate.length() > LONGEST_RATE) && !names.isEmpty()) {
            return Notation.words(names);
        }
        long reached = ways.stream().map(this::indexed).distinct().count();
        boolean some = ways.size() > 1 && reached < strata.getOrDefault(box(indexed(sample)), 0);
        return !alike
                ? Notation.row(rate, Notation.words(", …"))
                : some ? Notation.row(rate, Notation.words(" in some strata")) : rate;
    }

    private boolean isOneForm(Notation form, Map<Way, List<Transition>> flows) {
        return flows.entrySet().stream().allMatch(flow -> {
            String text = form.text();
            List<String> labels = name(indexed(flow.getKey())).labels();
            for (int i = 0; i < labels.size(); i++) {
                text = text.replace(String.valueOf((char) (MARK + i)), labels.get(i));
            }
            // A rate that was cut short may differ in what was left out.
            return !text.contains("…")
                    && text.equals(rate(flow.getValue(), Map.of()).text());
        });
    }

    private Notation rate(List<Transition> flows, Map<String, String> indices) {
        Expr rate = Expr.sum(flows.stream().map(Transition::rate).toList());
        if (rate.op() == Operator.STAY) {
            return Notation.row(Notation.words("after "), NotationPrinter.of(model, rate.arg(1), indices));
        }
        BitSet read = StateSets.read(List.of(rate));
        if (read.cardinality() == 1) {
            Population source = model.populations().get(populationOf[read.nextSetBit(0)]);
            if (source.stages() > 1 && read.get(source.first() + source.stages() - 1)) {
                return Notation.words("after " + source.stages() + " stages");
            }
        }
        return NotationPrinter.of(model, tidy.apply(rate), indices);
    }

    /** Empty if any has only its two sides for a name. */
    private static String names(Collection<List<Transition>> flows) {
        String names = flows.stream()
                .flatMap(List::stream)
                .map(flow -> flow.name().contains("->") ? "->" : flow.name().replaceFirst("\\[.*]$", ""))
                .distinct()
                .collect(Collectors.joining(", "));
        return names.contains("->") ? "" : names;
    }

    private static Map<String, String> standIns(List<String> labels, List<String> signs) {
        Map<String, String> standIns = new HashMap<>();
        for (int i = 0; i < labels.size(); i++) {
            standIns.putIfAbsent(labels.get(i), signs.get(i));
        }
        return standIns;
    }

    private static List<String> letters(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> i < INDICES.length() ? INDICES.substring(i, i + 1) : "i" + i)
                .toList();
    }

    private static List<String> marks(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> String.valueOf((char) (MARK + i)))
                .toList();
    }
}
