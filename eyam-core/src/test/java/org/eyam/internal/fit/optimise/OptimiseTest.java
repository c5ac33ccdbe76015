package org.eyam.internal.fit.optimise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The minimisers, profiles and response surfaces on functions whose answers are known. */
class OptimiseTest {
    private static final Bounds WIDE = new Bounds(new double[] {-5, -5}, new double[] {5, 5});
    private static final boolean[] BOTH = {true, true};
    private static final Objective ROSENBROCK = z -> 100 * Math.pow(z[1] - z[0] * z[0], 2) + Math.pow(1 - z[0], 2);

    /** Its minimum is at (1, -2), and its inverse Hessian is [[2, -1], [-1, 4]] / 70. */
    private static final double[][] HESSIAN = {{40, 10}, {10, 20}};

    private static final Objective BOWL =
            z -> 7 + 20 * Math.pow(z[0] - 1, 2) + 10 * (z[0] - 1) * (z[1] + 2) + 10 * Math.pow(z[1] + 2, 2);

    private static Minimiser smooth(Objective objective, Bounds bounds) {
        return new Minimiser(objective, bounds, new boolean[2]);
    }

    @Test
    void differencesGiveTheGradientAndHessianEvenOnABound() {
        for (double[] z : new double[][] {{0, 0}, {5, -5}}) {
            Objective inside = point -> WIDE.contains(point) ? BOWL.at(point) : Double.POSITIVE_INFINITY;
            Quadratic found = Objects.requireNonNull(inside.plus(point -> 3 * point[0] * point[0])
                    .quadraticAt(z, BOWL.at(z) + 3 * z[0] * z[0], WIDE, BOTH));
            assertArrayEquals(
                    new double[] {46 * z[0] + 10 * z[1] - 20, 10 * z[0] + 20 * z[1] + 30}, found.gradient(), 1e-6);
            assertArrayEquals(new double[] {46, 10}, found.hessian()[0], 1e-5);
            assertArrayEquals(HESSIAN[1], found.hessian()[1], 1e-5);
        }
        Objective cliff = z -> z[0] > 0 ? Double.POSITIVE_INFINITY : 1;
        assertNull(cliff.quadraticAt(new double[2], 1, WIDE, BOTH));
    }

    /** Rosenbrock's function as residuals, with a valley a hundred times narrower. */
    private static final class NarrowValley implements Objective {
        private final boolean bends;
        private double[] from = {};

        NarrowValley(boolean bends) {
            this.bends = bends;
        }

        private static double[] residuals(double[] z) {
            return new double[] {1000 * (z[1] - z[0] * z[0]), z[0] - 1};
        }

        private double[] timesJacobian(double[] r) {
            return new double[] {-2000 * from[0] * r[0] + r[1], 1000 * r[0]};
        }

        @Override
        public double at(double[] z) {
            return Matrices.dot(residuals(z), residuals(z)) / 2;
        }

        @Override
        public Quadratic quadraticAt(double[] z, double value, Bounds bounds, boolean[] free) {
            from = z;
            double[][] hessian = {timesJacobian(new double[] {-2000 * z[0], 1}), timesJacobian(new double[] {1000, 0})};
            return new Quadratic(timesJacobian(residuals(z)), hessian);
        }

        @Override
        public double[] slopesOfBend(double[] point, double[] step) {
            double[] linear = {1000 * (step[1] - 2 * from[0] * step[0]), step[0]};
            double[] change = Matrices.minus(residuals(point), residuals(from));
            return bends ? timesJacobian(Matrices.minus(change, linear)) : null;
        }
    }

    @Test
    void bentStepsFollowANarrowValleyThatStraightOnesCrawlAlong() {
        double[] start = {-1.2, 1.44};
        SearchResult bent = LevenbergMarquardt.minimise(smooth(new NarrowValley(true), WIDE), BOTH, start, 1e-9, 50);
        assertArrayEquals(new double[] {1, 1}, bent.z(), 1e-3);
        assertFalse(LevenbergMarquardt.minimise(smooth(new NarrowValley(false), WIDE), BOTH, start, 1e-9, 50)
                .converged());
    }

    /** Without the simplex that could hide its faults, and within a count of evaluations. */
    @Test
    void levenbergMarquardtFollowsAValleyAndStopsAtABound() {
        int[] calls = {0};
        Objective counted = z -> ROSENBROCK.at(z) + 0 * calls[0]++;
        SearchResult found = LevenbergMarquardt.minimise(
                new Minimiser(counted, WIDE, new boolean[2]), BOTH, new double[] {-1.2, 1}, 1e-6, 100);
        assertTrue(found.converged() && calls[0] < 250, "after " + calls[0]);
        assertArrayEquals(new double[] {1, 1}, found.z(), 3e-3);
        assertFalse(LevenbergMarquardt.minimise(
                        new Minimiser(ROSENBROCK, WIDE, new boolean[2]), BOTH, new double[] {-1.2, 1}, 1e-6, 3)
                .converged());
        Bounds tight = new Bounds(new double[] {2, -5}, new double[] {5, 5});
        SearchResult held = LevenbergMarquardt.minimise(
                new Minimiser(BOWL, tight, new boolean[2]), BOTH, new double[] {9, 4}, 1e-9, 20);
        assertTrue(held.converged());
        assertArrayEquals(new double[] {2, -2.5}, held.z(), 1e-5);
    }

    @Test
    void theSimplexKeepsToItsBoundsAndItsFreeDirections() {
        Bounds tight = new Bounds(new double[] {-5, -5}, new double[] {0.5, 5});
        SearchResult found = NelderMead.minimise(ROSENBROCK, tight, BOTH, new double[] {0.5, 3}, 0.3, 1e-7);
        assertTrue(found.converged());
        assertArrayEquals(new double[] {0.5, 0.25}, found.z(), 1e-4);
        assertArrayEquals(
                new double[] {2, -2.5},
                NelderMead.minimise(BOWL, WIDE, new boolean[] {false, true}, new double[] {2, 0}, 0.3, 1e-7)
                        .z(),
                1e-6);
        assertFalse(NelderMead.minimise(z -> Double.POSITIVE_INFINITY, WIDE, BOTH, new double[2], 0.3, 1e-3)
                .converged());
    }

    @Test
    void kinksWallsAndStepsAreMinimised() {
        Objective walled = z -> z[0] < 2 ? Double.POSITIVE_INFINITY : BOWL.at(z);
        SearchResult found = smooth(walled, WIDE).minimise(new double[] {4, 0}, Minimiser.NONE, 1e-9);
        assertTrue(found.converged());
        assertArrayEquals(new double[] {2, -2.5}, found.z(), 1e-2);
        for (double from : new double[] {-4, 4}) {
            Minimiser stairs = new Minimiser(
                    z -> BOWL.at(new double[] {Math.rint(10 * z[0]) / 10, z[1]}), WIDE, new boolean[] {true, false});
            assertEquals(
                    7,
                    stairs.minimise(new double[] {from, 0}, Minimiser.NONE, 1e-9)
                            .value(),
                    1e-8);
            assertEquals(from, stairs.minimise(new double[] {from, 0}, 0, 1e-9).z()[0]);
        }
    }

    /** Rosenbrock's profile in its first direction is (1 - x)^2, and in a bowl the limit is so many standard errors out. */
    @Test
    void aProfileEndsAtItsThresholdOrItsBound() {
        SearchResult valley = new SearchResult(new double[] {1, 1}, 0, true);
        for (double step : new double[] {0.01, -0.01, 1.1, -4}) {
            LikelihoodProfile profile =
                    LikelihoodProfile.walk(smooth(ROSENBROCK, WIDE), valley, 0, step, new double[] {1, 2}, 1.21);
            assertEquals(1 + Math.signum(step) * 1.1, profile.limit(), 1e-3);
            assertTrue(!profile.open() && !profile.endsAtInfeasiblePoint() && profile.trace().length <= 2 * 7);
            assertArrayEquals(
                    profile.packed(),
                    LikelihoodProfile.unpack(profile.packed(), 2).packed());
        }
        SearchResult bottom = new SearchResult(new double[] {1, -2}, 7, true);
        double[] follow = {0, 1};
        assertEquals(
                -2 - Math.sqrt(4 * 4 / 70.0),
                LikelihoodProfile.walk(smooth(BOWL, WIDE), bottom, 1, -0.1, follow, 2)
                        .limit(),
                1e-4);
        LikelihoodProfile open = LikelihoodProfile.unpack(
                LikelihoodProfile.walk(smooth(BOWL, WIDE), bottom, 1, -0.1, follow, 1000)
                        .packed(),
                2);
        assertTrue(open.open() && open.limit() == -5);
        LikelihoodProfile wall = LikelihoodProfile.walk(
                smooth(z -> z[1] > -1.8 ? Double.POSITIVE_INFINITY : BOWL.at(z), WIDE), bottom, 1, 0.5, follow, 2);
        assertTrue(wall.endsAtInfeasiblePoint() && !wall.open());
        assertEquals(-1.8, wall.limit(), 1e-3);
        SearchResult wrong = new SearchResult(new double[] {1.1, -2.4}, BOWL.at(new double[] {1.1, -2.4}), true);
        assertTrue(LikelihoodProfile.walk(smooth(BOWL, WIDE), wrong, 1, 0.3, follow, 2)
                        .lowest()
                        .value()
                < wrong.value() - 1);
    }

    /** The noise is seeded and small beside the margins, which allow over 5 standard errors. */
    @Test
    void aResponseSurfaceFindsANoisyBowlFromAfar() {
        SplittableRandom random = new SplittableRandom(1);
        int[] rounds = {0};
        ResponseSurface surface = ResponseSurface.fit(
                (points, round) -> {
                    rounds[0]++;
                    return points.stream()
                            .mapToDouble(z -> BOWL.at(z) + random.nextDouble(-0.01, 0.01))
                            .toArray();
                },
                WIDE,
                new double[] {0, -1},
                1);
        assertTrue(surface.minimum(WIDE).converged() && rounds[0] > 2 && rounds[0] < 7, "in " + rounds[0]);
        assertArrayEquals(new double[] {1, -2}, surface.minimum(WIDE).z(), 0.005);
        assertArrayEquals(HESSIAN[0], surface.shape().hessian()[0], 0.5);
        assertArrayEquals(HESSIAN[1], surface.shape().hessian()[1], 0.5);
        assertEquals(
                BOWL.at(new double[] {1.2, -2}) - 7,
                surface.at(new double[] {1.2, -2}) - surface.at(new double[] {1, -2}),
                0.02);
        assertFalse(ResponseSurface.fit(
                        (points, round) ->
                                points.stream().mapToDouble(z -> z[0]).toArray(),
                        new Bounds(new double[] {-999, -999}, new double[] {999, 999}),
                        new double[2],
                        1)
                .settled());
    }

    @Test
    void aResponseSurfaceNarrowsWhereItMeetsInfeasiblePoints() {
        Objective narrow =
                z -> Math.hypot(z[0], z[1]) > 0.03 ? Double.POSITIVE_INFINITY : 5000 * (z[0] * z[0] + z[1] * z[1]);
        ResponseSurface surface = ResponseSurface.fit(
                (points, round) -> points.stream().mapToDouble(narrow::at).toArray(), WIDE, new double[2], 1);
        assertTrue(surface.settled());
        assertEquals(10_000, surface.shape().hessian()[0][0], 1);
    }

    @Test
    void choleskyFactorsOnlyWhatIsPositiveDefinite() {
        Cholesky factor = Objects.requireNonNull(Cholesky.of(new double[][] {{39, Double.NaN}, {10, 19}}, 1));
        assertArrayEquals(new double[] {2 / 70.0, -1 / 70.0}, factor.inverse()[0], 1e-15);
        assertArrayEquals(
                new double[] {6, -2},
                factor.whiten(Matrices.minus(
                        factor.colour(new double[] {1, 1}, 2, new double[] {3, -1}), new double[] {1, 1})),
                1e-14);
        assertNull(Cholesky.of(new double[][] {{1, 2}, {2, 1}}, 0));
        assertNull(Cholesky.of(new double[][] {{Double.NaN}}, 0));
        assertEquals(1 / 8.0, Cholesky.regularised(new double[][] {{-2}}, 0.1).inverse()[0][0], 1e-15);
    }

    @Test
    void lowDiscrepancyPointsFillTheBoundsEvenly() {
        Bounds bounds = new Bounds(new double[] {1, -8}, new double[] {5, -4});
        int[] cells = new int[16];
        for (int k = 0; k < 800; k++) {
            double[] z = bounds.lowDiscrepancyPoint(k);
            cells[4 * (int) (z[0] - 1) + (int) (z[1] + 8)]++;
        }
        assertTrue(Arrays.stream(cells).allMatch(count -> Math.abs(count - 50) <= 5), Arrays.toString(cells));
        assertEquals(List.of(-1, 0, 1), List.of(bounds.side(0, 1), bounds.side(0, 1.001), bounds.side(0, 5)));
    }
}
