package org.eyam.internal.expression;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.compile.IntervalBounds;
import org.eyam.internal.dynamics.DiscontinuityFinder;
import org.eyam.internal.dynamics.TimeDependence;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterpolationTest {
    private static final double FROM = -2;
    private static final double TO = 9.9;
    private static final double[] NONE = {};

    private static Expr through(Interpolation.Kind kind, int knots) {
        return Interpolation.of(
                kind,
                "b",
                Expr.number(FROM),
                Expr.number(TO),
                IntStream.range(0, knots).mapToObj(Expr::param).toList());
    }

    @ParameterizedTest
    @EnumSource
    void itAgreesWithHipparchusAndIsTheSumOfItsWeightedKnots(Interpolation.Kind kind) {
        SplittableRandom random = new SplittableRandom(1);
        for (int size : new int[] {1, 2, 3, 4, 7, 200}) {
            double[] knots = random.doubles(size, -1, 1).toArray();
            double[] times = IntStream.range(0, size)
                    .mapToDouble(k -> k == size - 1 ? TO : FROM + (TO - FROM) * k / (size - 1))
                    .toArray();
            UnivariateFunction truth = kind == Interpolation.Kind.STEP || size == 1
                    ? t -> knots[Math.min(size - 1, (int) ((t - FROM) / (TO - FROM) * size))]
                    : kind == Interpolation.Kind.LINEAR || size == 2
                            ? new LinearInterpolator().interpolate(times, knots)
                            : new SplineInterpolator().interpolate(times, knots);
            Expr curve = through(kind, size);
            Expr written = Operator.INTERPOLATE.definition(curve);
            double[] table = new double[curve.interpolation().tableSize()];
            curve.interpolation().tabulate(i -> curve.arg(i).evaluate(knots), table, 0);
            double[] weights = new double[curve.interpolation().bandwidth()];
            for (double time : random.doubles(40, FROM - 1, TO + 1).toArray()) {
                double wanted = truth.value(Math.max(FROM, Math.min(TO, time)));
                assertEquals(wanted, curve.evaluate(time, NONE, knots), 1e-12);
                assertEquals(wanted, written.evaluate(time, NONE, knots), 1e-12);
                int first = curve.interpolation().weights(time, table, 0, weights);
                assertEquals(
                        wanted,
                        IntStream.range(0, weights.length)
                                .mapToDouble(k -> weights[k] * knots[first + k])
                                .sum(),
                        1e-12);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theKnotsAddNoInstructions(Interpolation.Kind kind) {
        assertEquals(
                Formulas.of(List.of(through(kind, 2))).cost(),
                Formulas.of(List.of(through(kind, 200))).cost());
    }

    /** The bounds of a spline and of its derivatives hold, and are no wider than the values that a fine grid meets. */
    @Test
    void boundsAreTight() {
        SplittableRandom random = new SplittableRandom(2);
        double[] knots = random.doubles(9, -1, 1).toArray();
        Expr curve = through(Interpolation.Kind.SPLINE, knots.length);
        for (int order = 0; order < 5; order++, curve = new Derivatives().of(curve, Derivatives.TIME)) {
            IntervalBounds bounds = new IntervalBounds(Formulas.of(List.of(curve)));
            bounds.bind(knots);
            for (int round = 0; round < 20; round++) {
                double from = random.nextDouble(FROM - 1, TO);
                double width = random.nextDouble(4);
                bounds.enclose(from, from + width, NONE);
                double least = Double.POSITIVE_INFINITY;
                double most = Double.NEGATIVE_INFINITY;
                for (int k = 0; k <= 500; k++) {
                    double value = curve.evaluate(from + width * (k / 500.0), NONE, knots);
                    least = Math.min(least, value);
                    most = Math.max(most, value);
                }
                assertTrue(bounds.lower(0) <= least && most <= bounds.upper(0));
                assertEquals(most - least, bounds.upper(0) - bounds.lower(0), 0.05);
            }
        }
    }

    @Test
    void piecesBeginOnTheirDecimals() {
        Expr steps = Interpolation.of(
                Interpolation.Kind.STEP,
                "",
                Expr.ZERO,
                Expr.number(0.9),
                IntStream.range(0, 9).mapToObj(Expr::number).toList());
        DiscontinuityFinder breaks = new TimeDependence(List.of(steps), new BitSet()).discontinuities();
        breaks.bind(NONE);
        double time = -1;
        for (int k = 0; k <= 9; k++) {
            time = breaks.nextBreak(time, NONE);
            assertEquals(k / 10.0, time);
            assertEquals(Math.min(k, 8), steps.evaluate(time, NONE, NONE));
            assertEquals(Math.max(0, k - 1), steps.evaluate(Math.nextDown(time), NONE, NONE));
        }
        assertEquals(Double.POSITIVE_INFINITY, breaks.nextBreak(time, NONE));
    }
}
