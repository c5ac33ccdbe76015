package org.eyam.internal.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Series;
import org.jspecify.annotations.Nullable;

/**
 * How some expressions depend on time: where they jump or bend (a condition on {@code t}, a {@code floor}, the knots of a
 * series), and how fast their smooth parts turn. Immutable; each thread asks through a {@link Clock}.
 */
public final class Timeline {
    /** Values that are constant between breaks. */
    final Formulas switches;

    /** The arguments of waves and exponentials, then of divisions and powers, with the operation of each. */
    final Formulas arguments;

    final List<Op> operations = new ArrayList<>();
    final List<Series> series = new ArrayList<>();
    final boolean readsState;
    private final boolean smooth;

    /** @param moving the slots that can change between events; what reads one is no function of time alone */
    public Timeline(List<Expr> expressions, BitSet moving) {
        List<Expr> steps = new ArrayList<>();
        List<Expr> watched = new ArrayList<>();
        Set<Expr> mobile = new HashSet<>();
        Set<Expr> gliding = new HashSet<>();
        List<Expr> timed = new ArrayList<>(expressions);
        timed.removeIf(expression -> !expression.uses(Op.TIME));
        for (Expr node : Expr.nodes(timed)) {
            if (node.op() == Op.STATE ? moving.get(node.index()) : !Collections.disjoint(mobile, node.args())) {
                mobile.add(node);
            }
            if (!node.uses(Op.TIME)) {
                continue;
            }
            boolean stepped = !mobile.contains(node) && addSwitches(node, steps);
            if (node.op() == Op.TIME || !stepped && !Collections.disjoint(gliding, node.args())) {
                gliding.add(node);
                Expr argument = turningArgument(node);
                if (argument != null && gliding.contains(argument) && !mobile.contains(argument)) {
                    watched.add(argument);
                    operations.add(node.op());
                }
            }
        }
        switches = Formulas.of(steps);
        arguments = Formulas.of(watched);
        readsState = Expr.sum(steps).uses(Op.STATE);
        smooth = !Collections.disjoint(gliding, timed);
    }

    /** Adds what marks the node's breaks, and says whether the node itself is constant between them. */
    private boolean addSwitches(Expr node, List<Expr> steps) {
        Op op = node.op();
        if (op == Op.SERIES) {
            series.add(node.table());
            return !node.table().linear();
        }
        if (op == Op.FLOOR || op == Op.CEIL || op == Op.ROUND) {
            steps.add(node);
            return true;
        }
        if (op == Op.MOD) {
            steps.add(Expr.of(Op.FLOOR, Expr.of(Op.DIV, node.arg(0), node.arg(1))));
        } else if (op == Op.ABS) {
            steps.add(Expr.of(Op.LT, node.arg(0), Expr.ZERO));
        } else if (op == Op.MIN || op == Op.MAX) {
            steps.add(Expr.of(Op.LT, node.arg(0), node.arg(1)));
        } else if (op == Op.EQ || op == Op.NE) {
            // Either side of the moment, in case no double falls on it.
            steps.add(Expr.of(Op.LT, node.arg(0), node.arg(1)));
            steps.add(Expr.of(Op.GT, node.arg(0), node.arg(1)));
        } else if (op.isComparison()) {
            steps.add(node);
        }
        return op.isComparison();
    }

    private static @Nullable Expr turningArgument(Expr node) {
        return switch (node.op()) {
            case SIN, COS, TAN, EXP, SINH, COSH, TANH -> node.arg(0);
            case DIV -> node.arg(1);
            case POW -> node.arg(1).uses(Op.TIME) ? node.arg(1) : null;
            default -> null;
        };
    }

    /** Whether any of the expressions changes with time between breaks. */
    public boolean glides() {
        return smooth;
    }

    public Clock clock() {
        return new Clock(this);
    }
}
