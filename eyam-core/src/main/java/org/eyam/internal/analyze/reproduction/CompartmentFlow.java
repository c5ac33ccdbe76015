package org.eyam.internal.analyze.reproduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.eyam.internal.analyze.field.ConstantFolding;
import org.eyam.internal.analyze.field.DirectedGraph;
import org.eyam.internal.analyze.field.Feedback;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.field.VectorField;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Rewriter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.model.Transition;

/**
 * A flow between compartments, with its sources, its products and the states that drive its rate.
 *
 * @param rate with numbers for the parameters and the time
 * @param sources the states that it uses up, other than a free agent such as a virus that goes in with them
 * @param products all the states that it adds to
 * @param targets the products to which it moves members one for one, if it does; the others are counters, or shed pathogen
 * @param drivers the other states without which its rate is nearly zero; none if it is spontaneous
 * @param densityLimited whether its rate falls to zero as its products grow, as in {@code beta * I * (N - I)}
 */
record CompartmentFlow(
        Transition transition,
        Expr rate,
        BitSet sources,
        BitSet products,
        BitSet targets,
        BitSet drivers,
        boolean densityLimited) {
    /** A rate depends on a state if it falls below this share without it. The remainder may be importation. */
    private static final double TRICKLE = 0.01;

    /** Stands for a function of time that is zero at the start, and may not stay so. */
    private static final double LATER = 0.37;

    private static final int MOST_TRIED = 16;

    /** The flows that are not zero at some values of the parameters. */
    static List<CompartmentFlow> all(VectorField field, Scenario values, double[] typical) {
        Monotonicity trends = new Monotonicity();
        Rewriter numbers = numbers(values);
        List<Transition> transitions = new ArrayList<>();
        for (Transition transition : field.flows()) {
            // A transition such as `-> W @ xi * (I - W)` is a gain and a loss.
            boolean net = changed(transition, -1).isEmpty()
                    && trends.of(rate(transition, numbers, values)).falling().intersects(changed(transition, 1));
            transitions.addAll(net ? field.directions(transition) : List.of(transition));
        }
        transitions.removeIf(transition -> rate(transition, numbers, values).isNumber(0));
        BitSet shed = new BitSet();
        BitSet losing = new BitSet();
        for (Transition transition : transitions) {
            BitSet rising = trends.of(rate(transition, numbers, values)).rising();
            losing.or(changed(transition, -1));
            if (changed(transition, -1).isEmpty() && !rising.isEmpty()) {
                shed.or(StateSets.minus(changed(transition, 1), rising));
            }
        }
        List<CompartmentFlow> flows = new ArrayList<>();
        for (Transition transition : transitions) {
            Expr rate = rate(transition, numbers, values);
            BitSet sources =
                    preferably(changed(transition, -1), field.feedback().active());
            sources = preferably(sources, StateSets.minus(sources, shed));
            BitSet products = changed(transition, 1);
            BitSet targets = sources.cardinality() == 1
                    ? targets(transition, sources, likeliest(field.feedback(), sources.nextSetBit(0), shed, losing))
                    : new BitSet();
            BitSet others = StateSets.minus(trends.of(rate).rising(), sources);
            BitSet drivers = sources.isEmpty() || others.isEmpty() ? others : needed(rate, others, typical);
            boolean densityLimited = sources.isEmpty()
                    && trends.of(rate).falling().intersects(products)
                    && rate.evaluate(0, scaled(typical, products, 1e12), new double[0]) <= 0;
            flows.add(new CompartmentFlow(transition, rate, sources, products, targets, drivers, densityLimited));
        }
        return flows;
    }

    /** Substitutes numbers for the parameters and the time, such that a rate which is positive at some time is positive. */
    private static Rewriter numbers(Scenario values) {
        return new Rewriter(node -> {
            if (node.op() == Operator.PARAM) {
                return Expr.number(values.parameters()[node.index()]);
            }
            if (node.op() == Operator.IF && isOfTimeAlone(node.arg(0))) {
                return ConstantFolding.fold(Expr.of(Operator.MAX, node.arg(1), node.arg(2)));
            }
            if (node.args().isEmpty()) {
                return node;
            }
            return ConstantFolding.fold(
                    node.uses(Operator.STATE)
                            ? node.with(node.args().stream()
                                    .map(arg -> timeless(arg, values))
                                    .toList())
                            : node);
        });
    }

    private static boolean isOfTimeAlone(Expr node) {
        return node.uses(Operator.TIME) && !node.uses(Operator.STATE);
    }

    private static Expr timeless(Expr node, Scenario values) {
        if (!isOfTimeAlone(node)) {
            return node;
        }
        double value = node.evaluate(values.startTime(), new double[0], new double[0]);
        return Expr.number(value == 0 ? LATER : value);
    }

    private static Expr rate(Transition transition, Rewriter numbers, Scenario values) {
        return timeless(numbers.apply(transition.rate()), values);
    }

    private static BitSet preferably(BitSet states, BitSet wanted) {
        return states.intersects(wanted) ? StateSets.both(states, wanted) : states;
    }

    /** Orders the products of a flow by how likely each is to hold the members that left its source. */
    private static Comparator<Integer> likeliest(Feedback feedback, int source, BitSet shed, BitSet losing) {
        BitSet active = feedback.active();
        return Comparator.comparing((Integer state) -> !feedback.shareTotal(source, state))
                .thenComparing(state -> shed.get(state))
                .thenComparing(state -> !active.get(state))
                .thenComparing(state -> !(active.get(state) && losing.get(state)))
                .thenComparing(feedback.membersFirst());
    }

    /** The likeliest products that add up to what the source loses. */
    private static BitSet targets(Transition transition, BitSet source, Comparator<Integer> order) {
        List<Integer> products =
                changed(transition, 1).stream().boxed().sorted(order).toList();
        for (int first = 0; first < products.size(); first++) {
            BitSet targets = new BitSet();
            double left = -amount(transition, source);
            for (int product : products.subList(first, products.size())) {
                double gain = amount(transition, StateSets.of(product));
                if (gain < left + 1e-9) {
                    targets.set(product);
                    left -= gain;
                }
            }
            if (left < 1e-9) {
                return targets;
            }
        }
        return new BitSet();
    }

    private static BitSet changed(Transition transition, int sign) {
        return StateSets.of(transition.changes().stream()
                .filter(change -> change.count() * sign > 0)
                .mapToInt(Transition.Term::state)
                .toArray());
    }

    /** The net change that one firing makes to some states. */
    static double amount(Transition transition, BitSet states) {
        return transition.changes().stream()
                .filter(change -> states.get(change.state()))
                .mapToDouble(Transition.Term::count)
                .sum();
    }

    static double value(Expr rate, double[] state) {
        double value = Math.abs(rate.evaluate(0, state, new double[0]));
        return Double.isNaN(value) ? 0 : value;
    }

    private static double[] scaled(double[] state, BitSet members, double factor) {
        double[] copy = state.clone();
        members.stream().forEach(i -> copy[i] *= factor);
        return copy;
    }

    private static BitSet needed(Expr rate, BitSet candidates, double[] typical) {
        double least = value(rate, StateSets.zeroed(typical, candidates));
        if (least > TRICKLE * value(rate, typical)) {
            return new BitSet();
        }
        return candidates.cardinality() > MOST_TRIED
                ? candidates
                : StateSets.where(
                        typical.length,
                        i -> candidates.get(i)
                                && value(rate, StateSets.zeroed(typical, StateSets.minus(candidates, StateSets.of(i))))
                                        > least);
    }

    /** From each state to those that its members move to. */
    static DirectedGraph moves(List<CompartmentFlow> flows, int states) {
        DirectedGraph moves = new DirectedGraph(states);
        flows.forEach(flow -> flow.targets.stream().forEach(to -> moves.link(flow.sources.nextSetBit(0), to)));
        return moves;
    }

    /** Whether it moves members from one state to others, one for one. */
    boolean moves() {
        return !targets.isEmpty();
    }

    /** Where its members go, or else all that it makes. */
    BitSet destinations() {
        return moves() ? targets : products;
    }

    boolean isSpontaneous() {
        return !sources.isEmpty() && drivers.isEmpty();
    }

    /** Whether it is a contact process, such as infection: its rate vanishes without its drivers, and with its source. */
    boolean converts(double[] typical) {
        return moves()
                && !drivers.isEmpty()
                && value(rate, scaled(typical, sources, 1e-9)) < TRICKLE * value(rate, typical);
    }
}
