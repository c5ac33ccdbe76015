package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eyam.internal.analyze.algebra.Polynomial;
import org.eyam.internal.model.Algebra;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Transition;
import org.eyam.internal.model.Transition.Term;

/** Reads {@code dX/dt} lines as transitions: a term that one state loses and others gain moves members between them. */
final class Transfers {
    private record Entry(int state, Summand term) {}

    private final Field field;
    private final double[] parameters;
    private final List<Transition> all = new ArrayList<>();

    Transfers(Field field) {
        this.field = field;
        this.parameters = field.scenario().parameters();
    }

    List<Transition> all() {
        Map<Expr, List<Summand>> known = new HashMap<>();
        Map<Entry, List<Summand>> products = new LinkedHashMap<>();
        Set<Polynomial> gained = new HashSet<>();
        for (int i = 0; i < field.size(); i++) {
            Expr derivative = field.model().states().get(i).derivative();
            for (Summand written : derivative == null ? List.<Summand>of() : Summand.written(derivative)) {
                List<Summand> terms = written.expanded(known).stream()
                        .map(term -> term.normal(parameters))
                        .toList();
                products.computeIfAbsent(new Entry(i, written), key -> new ArrayList<>())
                        .addAll(terms);
                terms.stream().filter(term -> !term.negative()).forEach(term -> gained.add(key(term)));
            }
        }
        Map<Polynomial, List<Entry>> alike = new LinkedHashMap<>();
        products.forEach((product, terms) -> {
            if (!product.term().negative() && isCrowdedGain(terms, gained)) {
                add(List.of(), product.state(), product.term().variable());
            } else {
                terms.forEach(term -> alike.computeIfAbsent(key(term), key -> new ArrayList<>())
                        .add(new Entry(product.state(), term)));
            }
        });
        BitSet read = alike.isEmpty() ? new BitSet() : Sets.read(field.drift());
        alike.values().forEach(entries -> match(entries, read));
        return all;
    }

    private Polynomial key(Summand term) {
        return field.expansion().of(term.variable());
    }

    /** A gain such as {@code beta * I * (N - I)}, which is one flow and not a gain and a loss. */
    private boolean isCrowdedGain(List<Summand> terms, Set<Polynomial> gained) {
        return terms.stream().anyMatch(Summand::negative)
                && terms.stream().anyMatch(term -> !term.negative())
                && terms.stream()
                        .allMatch(term -> term.negative()
                                ? term.degree() > 1 && !gained.contains(key(term))
                                : term.degree() == 1);
    }

    /** Pairs the losses and gains that differ only in their constants. */
    private void match(List<Entry> entries, BitSet read) {
        Expr variable = entries.get(0).term().variable();
        Map<Integer, List<Entry>> losses = new TreeMap<>();
        List<Entry> gains = new ArrayList<>();
        for (Entry entry : entries) {
            (entry.term().negative() ? losses.computeIfAbsent(entry.state(), key -> new ArrayList<>()) : gains)
                    .add(entry);
        }
        List<Entry> moved = List.of();
        List<Integer> sources = new ArrayList<>();
        for (Map.Entry<Integer, List<Entry>> loss : losses.entrySet()) {
            List<Entry> taken = taken(loss.getKey(), loss.getValue(), gains, read);
            boolean takes = !taken.isEmpty() && (moved.isEmpty() || moved.equals(taken));
            if (takes) {
                moved = taken;
                sources.add(loss.getKey());
            }
            Expr rest = remainder(loss.getValue(), takes ? taken : List.of());
            if (!rest.isNumber(0)) {
                add(List.of(loss.getKey()), -1, Algebra.times(rest, variable));
            }
        }
        for (Entry gain : gains) {
            add(
                    moved.contains(gain) ? sources : List.of(),
                    gain.state(),
                    Algebra.times(gain.term().constant(), variable));
        }
    }

    /** The gains that a state's losses pay for. Prey turned into fewer predators are not moved, but lost. */
    private List<Entry> taken(int source, List<Entry> losses, List<Entry> gains, BitSet read) {
        List<Entry> others =
                gains.stream().filter(gain -> gain.state() != source).toList();
        List<Entry> uncounted =
                others.stream().filter(gain -> read.get(gain.state())).toList();
        for (List<Entry> choice : List.of(others, uncounted)) {
            if (same(size(choice), size(losses))) {
                return choice;
            }
        }
        Set<Integer> named = named(losses);
        List<Entry> related = others.stream()
                .filter(gain -> named.isEmpty() || !Collections.disjoint(named, named(List.of(gain))))
                .toList();
        if (size(related) > size(losses) * (1 + 1e-9)) {
            related = related.stream().filter(uncounted::contains).toList();
        }
        return losses.get(0).term().degree() == 1 && size(related) <= size(losses) * (1 + 1e-9) ? related : List.of();
    }

    private Expr remainder(List<Entry> losses, List<Entry> gains) {
        if (!gains.isEmpty() && same(size(losses), size(gains))) {
            return Expr.ZERO;
        }
        List<Entry> left = new ArrayList<>(losses);
        List<Entry> unpaired = new ArrayList<>();
        for (Entry gain : gains) {
            List<Entry> one = List.of(gain);
            left.stream()
                    .filter(loss -> same(size(List.of(loss)), size(one))
                            && named(List.of(loss)).equals(named(one)))
                    .findFirst()
                    .ifPresentOrElse(left::remove, () -> unpaired.add(gain));
        }
        return Algebra.minus(total(left), total(unpaired));
    }

    private static boolean same(double a, double b) {
        return Math.abs(a - b) <= 1e-12 * Math.abs(a);
    }

    private static Expr total(List<Entry> entries) {
        return Algebra.total(
                entries.stream().map(entry -> entry.term().constant()).toList());
    }

    private double size(List<Entry> entries) {
        return total(entries).evaluate(parameters);
    }

    private static Set<Integer> named(List<Entry> entries) {
        return Expr.nodes(List.of(total(entries))).stream()
                .filter(node -> node.op() == Op.PARAM)
                .map(Expr::index)
                .collect(Collectors.toSet());
    }

    private void add(List<Integer> from, int to, Expr rate) {
        all.add(new Transition(
                "",
                from.stream().map(state -> new Term(state, 1)).toList(),
                to < 0 ? List.of() : List.of(new Term(to, 1)),
                rate,
                field.model().states().get(to < 0 ? from.get(0) : to).place()));
    }
}
