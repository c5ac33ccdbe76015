package org.eyam.internal.analyze.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.simulate.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * Finds a steady state by integrating ODEs until they settle. They are compiled once, and serve any values of the parameters.
 * For one thread.
 */
public final class Relaxation {
    private static final int DOUBLINGS = 70;

    /** A population that changes by less than this share of its greatest size, while time doubles, has settled. */
    private static final double SETTLED = 1e-8;

    private final FlatModel model;
    private final List<Expr> slopes;
    private final BitSet watched;
    private final double smallest;
    private final Evaluator net;
    private final Evaluator gross;
    private @Nullable BoundedIntegration integration;

    /**
     * @param slopes one for each of the model's states, in terms of its parameters
     * @param watched the states that must settle
     * @param smallest the size of the smallest population that matters
     */
    public Relaxation(FlatModel model, List<Expr> slopes, BitSet watched, double smallest) {
        this.model = model;
        this.watched = watched;
        this.smallest = smallest;
        Expr moment = Expr.param(model.parameters().size());
        this.slopes = ConstantFolding.replacing(leaf -> leaf.op() == Operator.TIME ? moment : leaf)
                .apply(slopes);
        net = ConstantFolding.onBoundary(this.slopes, Expr.ZERO).evaluator();
        gross = ConstantFolding.onBoundary(ConstantFolding.gross(this.slopes), Expr.ZERO)
                .evaluator();
    }

    /** The steady state that a field reaches from a state, with some states kept at zero. */
    public static double @Nullable [] steadyState(VectorField field, double[] from, BitSet absent) {
        BitSet watched = StateSets.minus(StateSets.read(field.drift()), absent);
        double smallest =
                BoundedIntegration.smallest(field.scenario().starts(), StateSets.where(field.size(), i -> true));
        return new Relaxation(field.model(), BoundedIntegration.slopes(field, absent), watched, smallest)
                .steadyState(from, 0, field.scenario().parameters());
    }

    /**
     * @param time the moment whose rates are held
     * @return the steady state, with what has died away at zero; null if there is none
     */
    public double @Nullable [] steadyState(double[] from, double time, double[] parameters) {
        double[] values = Arrays.copyOf(parameters, parameters.length + 1);
        values[parameters.length] = time;
        double[] drift = evaluate(net, values, from);
        double[] turnover = evaluate(gross, values, from);
        if (watched.stream().allMatch(i -> Math.abs(drift[i]) <= 1e-14 * turnover[i])) {
            return from;
        }
        try {
            if (integration == null) {
                integration = BoundedIntegration.ofSlopes(model, slopes, values.length, smallest);
            }
            double first = VectorField.shortestTimescale(from, turnover);
            return follow(integration.start(values, from, Math.scalb(first, DOUBLINGS)), from, first);
        } catch (ComputationException | InputException cyclesOrExplodes) {
            return null;
        }
    }

    private static double[] evaluate(Evaluator evaluator, double[] values, double[] state) {
        double[] out = new double[state.length];
        evaluator.bind(values);
        evaluator.evaluate(0, state, out);
        return out;
    }

    private double @Nullable [] follow(Run run, double[] from, double first) {
        double[] before = from;
        double[] greatest = from.clone();
        int calm = 0;
        for (int k = 0; k < DOUBLINGS; k++) {
            double[] now = run.advance(Math.scalb(first, k)).clone();
            double[] last = before;
            Arrays.setAll(greatest, i -> Math.max(greatest[i], Math.abs(now[i])));
            calm = watched.stream().allMatch(i -> Math.abs(now[i] - last[i]) <= SETTLED * greatest[i]) ? calm + 1 : 0;
            if (calm == 3) {
                return StateSets.zeroed(now, StateSets.where(now.length, i -> Math.abs(now[i]) < 1e-12 * greatest[i]));
            }
            before = now;
        }
        return null;
    }
}
