package org.eyam.internal.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Interpolation;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.expression.Series;
import org.jspecify.annotations.Nullable;

/**
 * How some expressions depend on time: their breaks, which are discontinuities of value or slope (at a condition on {@code t}, a
 * {@code floor}, the knots of a series), and how fast their smooth parts vary. Immutable; each thread asks through a {@link
 * DiscontinuityFinder}.
 */
public final class TimeDependence {
    /** Values that are constant between breaks. */
    final Formulas switches;

    /** The arguments of waves and exponentials, then of divisions and powers, with the operation of each. */
    final Formulas arguments;

    final List<Operator> operations = new ArrayList<>();
    final List<Series> series = new ArrayList<>();
    final List<Expr> interpolations = new ArrayList<>();
    public final boolean readsState;

    /** The parameters that the {@link #switches} read. */
    final int[] switchParameters;

    private final boolean smooth;

    /** @param moving the slots that can change between events; what reads one is no function of time alone */
    public TimeDependence(List<Expr> expressions, BitSet moving) {
        List<Expr> steps = new ArrayList<>();
        List<Expr> watched = new ArrayList<>();
        Set<Expr> readsMoving = new HashSet<>();
        Set<Expr> smoothInTime = new HashSet<>();
        List<Expr> timed = new ArrayList<>(expressions);
        timed.removeIf(expression -> !expression.uses(Operator.TIME));
        for (Expr node : Expr.nodes(timed)) {
            if (node.op() == Operator.STATE
                    ? moving.get(node.index())
                    : !Collections.disjoint(readsMoving, node.args())) {
                readsMoving.add(node);
            }
            if (!node.uses(Operator.TIME)) {
                continue;
            }
            boolean stepped = !readsMoving.contains(node) && addSwitches(node, steps);
            if (node.op() == Operator.TIME || !stepped && !Collections.disjoint(smoothInTime, node.args())) {
                smoothInTime.add(node);
                Expr argument = fastArgument(node);
                if (argument != null && smoothInTime.contains(argument) && !readsMoving.contains(argument)) {
                    watched.add(argument);
                    operations.add(node.op());
                }
            }
        }
        switches = Formulas.of(steps);
        switchParameters = switches.parametersRead().stream().toArray();
        arguments = Formulas.of(watched);
        readsState = Expr.sum(steps).uses(Operator.STATE);
        smooth = !Collections.disjoint(smoothInTime, timed);
    }

    /** Adds what marks the node's breaks, and says whether the node itself is constant between them. */
    private boolean addSwitches(Expr node, List<Expr> steps) {
        Operator op = node.op();
        if (op == Operator.SERIES) {
            series.add(node.table());
            return !node.table().linear();
        }
        if (op == Operator.INTERPOLATE) {
            interpolations.add(node);
            return node.interpolation().isStepwise();
        }
        if (op == Operator.FLOOR || op == Operator.CEIL || op == Operator.ROUND) {
            steps.add(node);
            return true;
        }
        if (op == Operator.MOD) {
            steps.add(Expr.of(Operator.FLOOR, Expr.of(Operator.DIV, node.arg(0), node.arg(1))));
        } else if (op == Operator.ABS) {
            steps.add(Expr.of(Operator.LT, node.arg(0), Expr.ZERO));
        } else if (op == Operator.MIN || op == Operator.MAX) {
            steps.add(Expr.of(Operator.LT, node.arg(0), node.arg(1)));
        } else if (op == Operator.EQ || op == Operator.NE) {
            // Either side of the moment, in case no double falls on it.
            steps.add(Expr.of(Operator.LT, node.arg(0), node.arg(1)));
            steps.add(Expr.of(Operator.GT, node.arg(0), node.arg(1)));
        } else if (op.isComparison()) {
            steps.add(node);
        }
        return op.isComparison();
    }

    private static @Nullable Expr fastArgument(Expr node) {
        return switch (node.op()) {
            case DIV -> node.arg(1);
            case POW -> node.arg(1).uses(Operator.TIME) ? node.arg(1) : null;
            default -> node.op().variation() == Operator.Variation.SLOW ? null : node.arg(0);
        };
    }

    /** Whether any of the expressions changes with time between breaks. */
    public boolean isSmooth() {
        return smooth;
    }

    /** Whether any of these parameters can move a break. */
    public boolean breaksDependOn(BitSet parameters) {
        List<Expr> ends = new ArrayList<>();
        interpolations.forEach(node -> ends.addAll(node.args().subList(1, Interpolation.FIRST_KNOT)));
        return Arrays.stream(switchParameters).anyMatch(parameters::get)
                || Formulas.of(ends).parametersRead().intersects(parameters);
    }

    public DiscontinuityFinder discontinuities() {
        return new DiscontinuityFinder(this);
    }
}
