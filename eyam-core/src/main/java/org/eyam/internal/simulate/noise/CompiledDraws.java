package org.eyam.internal.simulate.noise;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.eyam.error.Place;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.distribution.Distribution;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.DistributionCall;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Observation;

/** The draws that are made together: those of the start, of one event, or of a row. Immutable, and shared by all threads. */
public final class CompiledDraws {
    /** @param subject what is drawn, for a message */
    record Draw(Distribution family, int slot, String subject, Place place) {}

    final List<Draw> draws = new ArrayList<>();

    /** The arguments of each in turn. */
    final Formulas arguments;

    /**
     * Something that may have a {@code DRAW} in it.
     *
     * @param value not lowered
     * @param subject such as "the start of `I`"
     */
    public record Drawn(Expr value, String subject, Place place) {}

    public CompiledDraws(Dynamics dynamics, List<Drawn> values) {
        List<Expr> all = new ArrayList<>();
        BitSet taken = new BitSet();
        for (Drawn drawn : values) {
            for (Expr node : drawn.value.uses(Operator.DRAW) ? Expr.nodes(List.of(drawn.value)) : List.<Expr>of()) {
                int slot = node.op() == Operator.DRAW ? dynamics.random.slot(node) : -1;
                if (slot >= 0 && !taken.get(slot)) {
                    taken.set(slot);
                    DistributionCall from = DistributionCall.of(node);
                    draws.add(new Draw(from.family(), slot, drawn.subject, drawn.place));
                    all.addAll(dynamics.lower(from.args()));
                }
            }
        }
        arguments = Formulas.of(all);
    }

    /** Those of the starting sizes. */
    public static CompiledDraws ofStart(Dynamics dynamics) {
        return new CompiledDraws(
                dynamics,
                dynamics.model().states().stream()
                        .filter(state -> state.start().isRandom())
                        .map(state -> new Drawn(state.start(), "the start of `" + state.name() + "`", state.place()))
                        .toList());
    }

    /** The node that draws the observation of this index in its model. Such indices are negative, unlike the text's own. */
    public static Expr observation(FlatModel model, int index) {
        return model.observations().get(index).distribution().draw(-1 - index);
    }

    /** Those of the shown expressions that are {@link #observation}s. */
    public static CompiledDraws ofObservations(Dynamics dynamics, List<Expr> shown) {
        List<Drawn> values = new ArrayList<>();
        for (Expr value : shown) {
            if (value.op() == Operator.DRAW) {
                Observation observation = dynamics.model().observations().get(-1 - value.index());
                values.add(new Drawn(value, "`" + observation.column() + "`", observation.place()));
            }
        }
        return new CompiledDraws(dynamics, values);
    }

    public boolean isEmpty() {
        return draws.isEmpty();
    }
}
