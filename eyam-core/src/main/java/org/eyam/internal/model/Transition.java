package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eyam.error.Place;

/**
 * {@code name: left -> right @ rate}. Each side names a state at most once.
 *
 * @param name the user's name for it, or else its two sides, as in {@code S -> I}; stages may share a name
 * @param rate events per unit of time
 * @param net whether it goes both ways and the rate is forward less backward, which says nothing of the noise
 */
public record Transition(String name, List<Term> left, List<Term> right, Expr rate, Place place, boolean net) {
    public Transition(String name, List<Term> left, List<Term> right, Expr rate, Place place) {
        this(name, left, right, rate, place, false);
    }

    /** So many members of one state. */
    public record Term(int state, double count) {}

    /** The net change of each state that changes, in the order of the states. */
    public List<Term> changes() {
        SortedMap<Integer, Double> net = new TreeMap<>();
        for (Term term : left) {
            net.put(term.state(), -term.count());
        }
        for (Term term : right) {
            net.put(term.state(), net.getOrDefault(term.state(), 0.0) + term.count());
        }
        List<Term> changes = new ArrayList<>();
        for (Map.Entry<Integer, Double> change : net.entrySet()) {
            if (change.getValue() != 0) {
                changes.add(new Term(change.getKey(), change.getValue()));
            }
        }
        return changes;
    }

    /** The one state that it uses up, one at a time, or -1: {@code S + I -> 2 I} has the source S. */
    public int source() {
        int source = -1;
        for (Term change : changes()) {
            if (change.count() < 0) {
                if (source >= 0 || change.count() != -1) {
                    return -1;
                }
                source = change.state();
            }
        }
        return source;
    }

    /** The rate where individuals are counted: zero unless the left side is there. */
    public Expr guardedRate() {
        Expr guarded = rate;
        for (Term term : left) {
            Expr there = Expr.of(Op.GE, Expr.state(term.state()), Expr.number(term.count()));
            guarded = Expr.of(Op.IF, there, guarded, Expr.ZERO);
        }
        return guarded;
    }
}
