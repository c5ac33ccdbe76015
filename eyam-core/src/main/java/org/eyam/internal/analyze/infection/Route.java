package org.eyam.internal.analyze.infection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.internal.analyze.field.Field;
import org.eyam.internal.analyze.field.Sets;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Transition;

/**
 * A flow, seen by what it takes, what it makes and what sets it off.
 *
 * @param rate frozen
 * @param sources the states that it uses up, other than a free agent such as a virus that goes in with them
 * @param products the states that it adds to, other than a counter that goes along
 * @param drivers the other states without which it all but stops; none if it goes by itself
 * @param crowded whether its rate falls with what it makes
 */
record Route(Transition flow, Expr rate, BitSet sources, BitSet products, BitSet drivers, boolean crowded) {
    /** A rate that falls below this share without something depends on it; the rest may be a trickle from outside. */
    private static final double TRICKLE = 0.01;

    private static final int MOST_TRIED = 16;

    static List<Route> all(Field field) {
        Trends trends = new Trends();
        BitSet read = Sets.read(field.drift());
        BitSet shed = new BitSet();
        List<Transition> flows = field.flows().stream()
                .filter(flow -> !field.frozen(flow.rate()).isNumber(0))
                .toList();
        for (Transition flow : flows) {
            BitSet rising = trends.of(field.frozen(flow.rate())).rising();
            if (changed(flow, -1).isEmpty() && !rising.isEmpty()) {
                shed.or(Sets.minus(changed(flow, 1), rising));
            }
        }
        double[] typical = field.typical();
        List<Route> routes = new ArrayList<>();
        for (Transition flow : flows) {
            Expr rate = field.frozen(flow.rate());
            BitSet sources = changed(flow, -1);
            sources = sources.cardinality() > 1 && !Sets.within(sources, shed) ? Sets.minus(sources, shed) : sources;
            BitSet products = changed(flow, 1);
            boolean surplus = amount(flow, products) > -amount(flow, sources);
            products = surplus && products.intersects(read) ? Sets.both(products, read) : products;
            BitSet others = Sets.minus(trends.of(rate).rising(), sources);
            BitSet drivers = sources.isEmpty() || others.isEmpty() ? others : needed(rate, others, typical);
            routes.add(new Route(
                    flow,
                    rate,
                    sources,
                    products,
                    drivers,
                    trends.of(rate).falling().intersects(products)));
        }
        return routes;
    }

    private static BitSet changed(Transition flow, int sign) {
        return Sets.of(flow.changes().stream()
                .filter(change -> change.count() * sign > 0)
                .mapToInt(Transition.Term::state)
                .toArray());
    }

    /** The net change that one firing makes to some states. */
    static double amount(Transition flow, BitSet states) {
        return flow.changes().stream()
                .filter(change -> states.get(change.state()))
                .mapToDouble(Transition.Term::count)
                .sum();
    }

    private static double value(Expr rate, double[] state) {
        double value = Math.abs(rate.evaluate(0, state, new double[0]));
        return Double.isNaN(value) ? 0 : value;
    }

    private static BitSet needed(Expr rate, BitSet candidates, double[] typical) {
        double least = value(rate, Sets.zeroed(typical, candidates));
        if (least > TRICKLE * value(rate, typical)) {
            return new BitSet();
        }
        return candidates.cardinality() > MOST_TRIED
                ? candidates
                : Sets.where(
                        typical.length,
                        i -> candidates.get(i)
                                && value(rate, Sets.zeroed(typical, Sets.minus(candidates, Sets.of(i)))) > least);
    }

    /** Whether it moves members from one state to others, one for one. */
    boolean moves() {
        return sources.cardinality() == 1 && Math.abs(amount(flow, Sets.union(sources, products))) < 1e-9;
    }

    boolean isSpontaneous() {
        return !sources.isEmpty() && drivers.isEmpty();
    }

    /** Whether it moves members who meet others: it needs its drivers, and dwindles with its source. */
    boolean converts(double[] typical) {
        if (!moves() || drivers.isEmpty()) {
            return false;
        }
        double[] scarce = typical.clone();
        scarce[sources.nextSetBit(0)] *= 1e-9;
        return value(rate, scarce) < TRICKLE * value(rate, typical);
    }
}
