package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eyam.internal.analyze.algebra.Polynomial;
import org.eyam.internal.analyze.algebra.PolynomialExpansion;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.Transition;
import org.eyam.internal.model.Transition.Term;

/**
 * Reads {@code dX/dt} lines as transitions: a term that one state loses and others gain moves members between them. The
 * transitions add up to the lines at any values of the parameters.
 */
final class ImpliedTransitions {
    /**
     * One term of a state's equation.
     *
     * @param size of its constant, at generic values
     * @param names the parameters in its constant
     */
    record Entry(int state, Summand term, double size, BitSet names) {}

    /** A term as it was written, and multiplied out. */
    private record Product(int state, Summand written, List<Summand> terms) {}

    private final VectorField field;
    private final double[] parameters;
    private final PolynomialExpansion expansion;
    private final Map<Expr, List<Summand>> known = new HashMap<>();
    private final Map<Polynomial, List<Entry>> alike = new LinkedHashMap<>();
    private final List<Transition> all = new ArrayList<>();

    /** The rate per capita at which each state loses members by itself, and how much of that others could gain. */
    private final double[] leaving;

    private final double[] onward;

    ImpliedTransitions(VectorField field) {
        this.field = field;
        parameters = field.generic().parameters();
        expansion = new PolynomialExpansion(field.generic());
        leaving = new double[field.size()];
        onward = new double[field.size()];
    }

    List<Transition> all() {
        List<Product> products = new ArrayList<>();
        Set<Polynomial> gained = new HashSet<>();
        BitSet meeting = new BitSet();
        for (int i = 0; i < field.size(); i++) {
            Expr derivative = field.model().states().get(i).derivative();
            for (Summand written : derivative == null ? List.<Summand>of() : Summand.written(derivative)) {
                List<Summand> terms = written.expanded(known, parameters);
                products.add(new Product(i, written, terms));
                terms.stream().filter(term -> !term.negative()).forEach(term -> gained.add(key(term)));
                if (terms.stream().anyMatch(term -> term.negative() && term.degree() > 1)) {
                    meeting.set(i);
                }
            }
        }
        for (Product product : products) {
            if (!product.written().negative()
                    && Summand.isCrowdedGain(product.terms())
                    && product.terms().stream().noneMatch(term -> term.negative() && gained.contains(key(term)))) {
                add(List.of(), product.state(), product.written().variable());
            } else {
                sort(product, meeting);
            }
        }
        alike.values().forEach(this::measureExits);
        alike.values().forEach(this::match);
        return all;
    }

    private Polynomial key(Summand term) {
        return expansion.of(term.variable());
    }

    /**
     * Groups terms by their variable part, except births: those at {@code mu * N} must not be matched with the deaths.
     *
     * @param meeting the states with a nonlinear loss, such as the susceptible
     */
    private void sort(Product product, BitSet meeting) {
        int state = product.state();
        Summand own = product.terms().stream()
                .filter(term -> !term.negative() && term.isOf(state))
                .findFirst()
                .orElse(null);
        for (Summand term : product.terms()) {
            if (own != null
                    && !term.negative()
                    && term.variable().op() == Operator.STATE
                    && TermMatching.same(
                            entry(state, own).size(), entry(state, term).size())) {
                add(List.of(), state, term.value());
                continue;
            }
            boolean pooled = term.variable().op() == Operator.LET
                    && !StateSets.read(List.of(term.variable()))
                            .intersects(StateSets.union(meeting, StateSets.of(state)));
            for (Summand part : pooled ? term.opened() : List.of(term)) {
                alike.computeIfAbsent(key(part), key -> new ArrayList<>()).add(entry(state, part));
            }
        }
    }

    private Entry entry(int state, Summand term) {
        return new Entry(
                state, term, term.constant().evaluate(parameters), StateSets.parameters(List.of(term.constant())));
    }

    private void measureExits(List<Entry> entries) {
        Expr variable = entries.get(0).term().variable();
        if (variable.op() == Operator.STATE) {
            int state = variable.index();
            leaving[state] = TermMatching.size(entries.stream()
                    .filter(one -> one.term().negative() && one.state() == state)
                    .toList());
            onward[state] = TermMatching.size(entries.stream()
                    .filter(one -> !one.term().negative() && one.state() != state)
                    .filter(one -> one.size() < leaving[state] || TermMatching.same(leaving[state], one.size()))
                    .toList());
        }
    }

    /** Pairs the losses and gains that differ only in their constants. */
    private void match(List<Entry> entries) {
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
            List<Entry> taken = new TermMatching(field, loss.getValue(), leaving, onward).taken(gains);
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

    private static Expr remainder(List<Entry> losses, List<Entry> gains) {
        if (!gains.isEmpty() && TermMatching.same(TermMatching.size(losses), TermMatching.size(gains))) {
            return Expr.ZERO;
        }
        List<Entry> left = new ArrayList<>(losses);
        List<Entry> unpaired = new ArrayList<>();
        for (Entry gain : gains) {
            left.stream()
                    .filter(loss -> TermMatching.same(loss.size(), gain.size()))
                    .findFirst()
                    .ifPresentOrElse(left::remove, () -> unpaired.add(gain));
        }
        return Algebra.minus(total(left), total(unpaired));
    }

    static Expr total(List<Entry> entries) {
        return Algebra.total(
                entries.stream().map(entry -> entry.term().constant()).toList());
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
