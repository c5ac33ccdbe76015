package org.eyam.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eyam.error.Place;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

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
    public record Term(int state, double count) {
        /** A rate that is zero unless they are there. */
        public Expr guard(Expr rate) {
            return Expr.of(Operator.IF, Expr.of(Operator.GE, Expr.state(state), Expr.number(count)), rate, Expr.ZERO);
        }
    }

    /** Its stoichiometry: the net change of each state that changes, in the order of the states. */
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

    /** Whether members of its one state leave by it after a fixed time there. */
    public boolean isStay() {
        return rate.op() == Operator.STAY;
    }

    /** The propensity, where individuals are counted: the rate, but zero unless the left side is there. */
    public Expr guardedRate() {
        Expr guarded = rate;
        for (Term term : left) {
            guarded = term.guard(guarded);
        }
        return guarded;
    }

    /** What it adds to one state. */
    public double change(int state) {
        return count(right, state) - count(left, state);
    }

    /** How many of a state one side has. */
    public static double count(List<Term> side, int state) {
        double count = 0;
        for (Term term : side) {
            count += term.state() == state ? term.count() : 0;
        }
        return count;
    }
}
