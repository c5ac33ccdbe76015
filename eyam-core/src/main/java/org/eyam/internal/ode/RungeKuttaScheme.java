package org.eyam.internal.ode;

import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * An explicit Runge–Kutta method as plain weights, for code that retraces its steps. Callers must not write to the arrays.
 *
 * @param nodes for each stage, the fraction of the step at which it is evaluated
 * @param a for each stage, the weights of the earlier slopes
 * @param needed how many of the stages the end of a step needs; the rest serve the interpolant
 */
public record RungeKuttaScheme(double[] nodes, double[][] a, int needed, Interpolant interpolant) {
    /** The weight of a stage's slope in the rise by a fraction of a step of length 1. */
    public interface Interpolant {
        double weight(int stage, double fraction);
    }

    /** The weights of the slopes of {@link #dormandPrince} in its estimate of the error. */
    public static double[] dormandPrinceError() {
        ButcherTableau tableau = ButcherTableau.DORMAND_PRINCE;
        double[][] unit = CommonOps_DDRM.identity(tableau.a().size() + 1).get2DData();
        return IntStream.range(0, unit.length)
                .mapToDouble(j -> tableau.error().combine(unit, j))
                .toArray();
    }

    public static RungeKuttaScheme dormandPrince() {
        ButcherTableau tableau = ButcherTableau.DORMAND_PRINCE;
        int last = tableau.a().size();
        double[][] unit = CommonOps_DDRM.identity(last + 1).get2DData();
        double[] nodes = new double[last + 1];
        double[][] a = new double[last + 1][0];
        for (int stage = 1; stage <= last; stage++) {
            ButcherTableau.Weights row = tableau.a().get(stage - 1);
            nodes[stage] = tableau.nodes()[stage - 1];
            a[stage] = IntStream.range(0, stage)
                    .mapToDouble(j -> row.combine(unit, j))
                    .toArray();
        }
        double[] quartic = IntStream.rangeClosed(0, last)
                .mapToDouble(j -> tableau.dense().combine(unit, j))
                .toArray();
        return new RungeKuttaScheme(nodes, a, last, (stage, fraction) -> {
            double rise = stage < last ? a[last][stage] : 0;
            double bend = unit[0][stage] - rise;
            return DormandPrince.curve(fraction, 0, rise, bend, rise - unit[last][stage] - bend, quartic[stage]);
        });
    }
}
