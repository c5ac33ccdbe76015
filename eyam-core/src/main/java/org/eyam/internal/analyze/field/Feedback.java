package org.eyam.internal.analyze.field;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;

/** The dependency graph of the equations as written. It tells the states in feedback loops from counters and other outputs. */
public final class Feedback {
    private final DirectedGraph influence;
    private final BitSet active;
    private final Set<BitSet> totals = new LinkedHashSet<>();

    /** The states whose start, with those of the active states, makes up a constant that some rate divides by. */
    private final BitSet completing;

    Feedback(VectorField field) {
        Map<Expr, BitSet> read = new HashMap<>();
        Set<Expr> nonlinear = new HashSet<>();
        Set<Expr> sums = new HashSet<>();
        Set<Double> divisors = new HashSet<>();
        for (Expr node : Expr.nodes(field.written())) {
            if (!node.uses(Operator.STATE)) {
                continue;
            }
            List<Expr> varying =
                    node.args().stream().filter(arg -> arg.uses(Operator.STATE)).toList();
            read.put(
                    node,
                    varying.stream()
                            .map(read::get)
                            .reduce(StateSets::union)
                            .orElseGet(() -> StateSets.of(node.index())));
            if (!isLinear(node) || varying.stream().anyMatch(nonlinear::contains)) {
                nonlinear.add(node);
            }
            if ((node.op() == Operator.STATE || node.op() == Operator.ADD || node.op() == Operator.LET)
                    && sums.containsAll(node.args())) {
                sums.add(node);
            }
            if (node.op() == Operator.DIV && sums.contains(node.arg(1))) {
                totals.add(read.get(node.arg(1)));
            } else if (node.op() == Operator.DIV && node.arg(1).isConstant()) {
                divisors.add(node.arg(1).evaluate(field.scenario().parameters()));
            }
        }
        influence = new DirectedGraph(field.size());
        for (int i = 0; i < field.size(); i++) {
            int to = i;
            read.getOrDefault(field.written().get(i), new BitSet()).stream().forEach(from -> influence.link(from, to));
        }
        BitSet loops = loops(StateSets.where(
                field.size(), i -> nonlinear.contains(field.written().get(i))));
        active = loops.isEmpty() ? StateSets.read(field.written()) : influence.upstream(loops);
        double[] start = field.scenario().starts();
        double size = StateSets.sum(start, active);
        double[] extra = StateSets.zeroed(start, active);
        completing = StateSets.where(
                start.length, i -> divisors.stream().anyMatch(by -> Math.abs(size + extra[i] - by) <= 1e-9 * by));
    }

    private static boolean isLinear(Expr node) {
        return switch (node.op()) {
            case STATE, LET, ADD, SUB, NEG -> true;
            case MUL -> !node.arg(0).uses(Operator.STATE) || !node.arg(1).uses(Operator.STATE);
            case DIV -> !node.arg(1).uses(Operator.STATE);
            case IF -> !node.arg(0).uses(Operator.STATE);
            default -> false;
        };
    }

    /** The loops of two or more states that pass through these. */
    private BitSet loops(BitSet states) {
        BitSet loops = new BitSet();
        for (int state : states.stream().toArray()) {
            BitSet component = loops.get(state) ? loops : influence.component(state);
            if (component.cardinality() > 1) {
                loops.or(component);
            }
        }
        return loops;
    }

    /** The states that affect a nonlinear feedback loop, such as an infection. The rest are only outputs. */
    public BitSet active() {
        return active;
    }

    /** These states, and all that bear on them. */
    public BitSet upstream(BitSet states) {
        return influence.upstream(states);
    }

    /** The sums of states that rates divide by, such as N. The states in one are taken to be of one species. */
    public List<BitSet> totals() {
        return new ArrayList<>(totals);
    }

    public boolean shareTotal(int a, int b) {
        return totals.stream().anyMatch(total -> total.get(a) && total.get(b));
    }

    /**
     * For states that the equations do not tell apart, as R and C in {@code I -> R + C}: the one that holds the members
     * comes before the one that counts them.
     */
    public Comparator<Integer> membersFirst() {
        return Comparator.comparing((Integer state) -> !completing.get(state)).thenComparing(state -> state);
    }
}
