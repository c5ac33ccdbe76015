package org.eyam.internal.gradient;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Series;
import org.eyam.internal.model.Event;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of the times at which a trajectory jumps or its equations switch. Every such time is a root of a gap g(t, x, p),
 * so by the implicit function theorem it moves by -(g_x dx + g_p dp) over the rate at which the gap closes. Immutable.
 */
final class SwitchingTimes {
    /** A gap that closes within this share of the time has its root there. */
    private static final double NEAR = 1e-7;

    final Partials gaps;

    /** Whether any of the times depends on the unknowns. */
    final boolean move;

    private final List<Expr> expressions = new ArrayList<>();

    /** The gaps that close at every whole number. */
    private final BitSet periodic = new BitSet();

    private final List<Series> inputs = new ArrayList<>();
    private final int timeRegister;

    SwitchingTimes(Dynamics dynamics, List<Expr> drift, Expr start, ParameterDerivatives parameters, int timeRegister) {
        this.timeRegister = timeRegister;
        List<Expr> watched = new ArrayList<>(drift);
        for (Event event : dynamics.model().events()) {
            Expr trigger = event.trigger();
            switch (event.kind()) {
                case WHEN -> watched.add(dynamics.lower(trigger));
                case AT -> add(Algebra.minus(Expr.TIME, trigger), false);
                case EVERY ->
                    add(
                            Algebra.over(
                                    Algebra.minus(Expr.TIME, Objects.requireNonNullElse(event.from(), start)), trigger),
                            true);
            }
        }
        Expr.nodes(watched).stream().filter(node -> !node.isConstant()).forEach(this::addSwitch);
        gaps = new Partials(expressions, parameters, timeRegister);
        move = expressions.stream().anyMatch(gap -> gap.uses(Operator.STATE) || parameters.varies(gap));
    }

    private void addSwitch(Expr node) {
        switch (node.op()) {
            case FLOOR, CEIL -> add(node.arg(0), true);
            case ROUND -> add(Algebra.plus(node.arg(0), Expr.number(0.5)), true);
            case MOD -> add(Algebra.over(node.arg(0), node.arg(1)), true);
            case SERIES -> inputs.add(node.table());
            case INTERPOLATE -> {
                if (node.interpolation().isStepwise()) {
                    Expr share = Algebra.over(
                            Algebra.minus(node.arg(0), node.arg(1)), Algebra.minus(node.arg(2), node.arg(1)));
                    add(Algebra.times(node.interpolation().knots(), share), true);
                }
            }
            default -> {
                if (node.op().isComparison()) {
                    add(Algebra.minus(node.arg(0), node.arg(1)), false);
                }
            }
        }
    }

    private void add(Expr gap, boolean repeats) {
        periodic.set(expressions.size(), repeats);
        expressions.add(gap);
    }

    /**
     * The derivative of a time that a step ends at, as a sum of multiples of registers.
     *
     * @param values the {@link #gaps} there
     * @param state the register of the first slot
     * @return null if two switches meet there that move differently, so that there is no derivative
     */
    @Nullable
    SortedMap<Integer, Double> derivative(Partials.Values values, double time, double[] velocity, int state) {
        SortedMap<Integer, Double> found = null;
        for (int i = 0; i < expressions.size(); i++) {
            double gap = values.out[i] - (periodic.get(i) ? Math.rint(values.out[i]) : 0);
            double rate = values.rate(i, velocity, timeRegister);
            if (Math.abs(gap) < NEAR * Math.max(1, Math.abs(time)) * Math.abs(rate)) {
                SortedMap<Integer, Double> own = values.slopes(i, state);
                own.remove(timeRegister);
                own.replaceAll((register, slope) -> -slope / rate);
                if (found != null && !agree(found, own)) {
                    return null;
                }
                found = own;
            }
        }
        if (found == null || found.isEmpty()) {
            return Collections.emptySortedMap();
        }
        return inputs.stream().anyMatch(input -> input.knotAt(time) != input.knotAt(Math.nextDown(time)))
                ? null
                : found;
    }

    private static boolean agree(SortedMap<Integer, Double> a, SortedMap<Integer, Double> b) {
        return a.size() == b.size()
                && a.entrySet().stream()
                        .allMatch(term -> Math.abs(term.getValue() - b.getOrDefault(term.getKey(), 0.0))
                                <= 1e-6 * Math.abs(term.getValue()));
    }
}
