package org.eyam.internal.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Derivatives;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.WhiteNoise;

/** The slots that hold a run's noises and the values that it draws. One without a slot is at its centre. Immutable. */
public final class RandomSlots {
    /** Every {@code NOISE} that has a slot. */
    public final List<Expr> noises = new ArrayList<>();

    /** The slot after the last of these. */
    final int end;

    /** By the index of the node. */
    private final Map<Integer, Integer> slots = new HashMap<>();

    /** @param nodes those that are to be random; any that is neither a {@code NOISE} nor a {@code DRAW} is passed over */
    RandomSlots(List<Expr> nodes, int first) {
        int next = first;
        for (Expr node : nodes) {
            if ((node.op() == Operator.NOISE || node.op() == Operator.DRAW)
                    && slots.putIfAbsent(node.index(), next) == null) {
                next++;
                if (node.op() == Operator.NOISE) {
                    noises.add(node);
                }
            }
        }
        end = next;
    }

    boolean isEmpty() {
        return slots.isEmpty();
    }

    /** The slot of a {@code NOISE} or a {@code DRAW}, or -1. */
    public int slot(Expr node) {
        return node.op() == Operator.NOISE || node.op() == Operator.DRAW ? slots.getOrDefault(node.index(), -1) : -1;
    }

    Expr lower(Expr node) {
        return slot(node) < 0 ? node.arg(0) : Expr.state(slot(node));
    }

    /**
     * Equations that are solved with their normal noise held through each step converge to Stratonovich's reading (Wong and
     * Zakai, 1965). This takes off the drift by which that differs from Itô's. An equation that is not linear in a noise has
     * no such limit, and is left as it is.
     *
     * @param flows lowered, by slot
     */
    List<Expr> readAsIto(List<Expr> flows, UnaryOperator<Expr> lowering) {
        List<Expr> corrected = new ArrayList<>(flows);
        Derivatives derivatives = new Derivatives();
        Map<Integer, Expr> normal = new HashMap<>();
        noises.stream()
                .filter(noise -> noise.kind(WhiteNoise.class) == WhiteNoise.NORMAL)
                .forEach(noise -> normal.put(slot(noise), noise));
        for (int i = 0; i < flows.size() && !normal.isEmpty(); i++) {
            for (int slot : derivatives.of(flows.get(i)).keySet()) {
                Expr noise = normal.get(slot);
                if (noise == null) {
                    continue;
                }
                SortedMap<Integer, Expr> slopes = derivatives.of(derivatives.of(flows.get(i), slot));
                if (!slopes.containsKey(slot)) {
                    List<Expr> terms = new ArrayList<>();
                    slopes.tailMap(0)
                            .forEach((by, slope) ->
                                    terms.add(Algebra.times(slope, derivatives.of(flows.get(by), slot))));
                    Expr halfVariance = Algebra.times(0.5, Algebra.square(lowering.apply(noise.arg(1))));
                    corrected.set(
                            i, Algebra.minus(corrected.get(i), Algebra.times(halfVariance, Algebra.total(terms))));
                }
            }
        }

        return corrected;
    }
}
