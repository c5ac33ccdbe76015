package org.eyam.internal.analyze.arclength;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.eyam.error.ComputationException;
import org.eyam.internal.analyze.equilibria.Equilibrium.Stability;
import org.eyam.internal.simulate.step.RootSearch;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/** A curve between two neighbouring points, whose tangents both point from the first to the second. */
public record Arc<T>(Continuation<T> continuation, CurvePoint<T> from, CurvePoint<T> to) {
    /**
     * A point at which a perturbation turns from decay to growth, or back.
     *
     * @param index its place in the falling order of growth
     * @param turns whether the curve turns back there
     * @param smooth false if the growth jumps, as at a switch in the rates
     * @param fromNeutral whether the growth on one side cannot be told from none
     */
    public record Crossing<T>(CurvePoint<T> point, int index, boolean turns, boolean smooth, boolean fromNeutral) {}

    private static final int MOST_EVALUATIONS = 100;
    private static final double SHORT = 1e-3;

    private double[] scales() {
        return continuation.curve.scales(from.unknowns());
    }

    /** In scaled terms. */
    public double length() {
        return Continuation.distance(from.unknowns(), to.unknowns(), scales());
    }

    private double[] chord() {
        double[] chord = to.unknowns().clone();
        Arrays.setAll(chord, i -> chord[i] - from.unknowns()[i]);
        return chord;
    }

    /** Hermite's cubic through the ends, as a function of the share of the way. */
    private DoubleFunction<double[]> cubic() {
        double[] scales = scales();
        double length = length();
        double[] chord = chord();
        double[] leaving = Continuation.times(Continuation.unit(from.tangent(), scales), scales);
        double[] arriving = Continuation.times(Continuation.unit(to.tangent(), scales), scales);
        return share -> {
            double[] point = new double[scales.length];
            for (int i = 0; i < point.length; i++) {
                double bend =
                        (1 - share) * (length * leaving[i] - chord[i]) - share * (length * arriving[i] - chord[i]);
                point[i] = from.unknowns()[i] + share * (chord[i] + (1 - share) * bend);
            }
            return point;
        };
    }

    /** Whether a solution of the same equations lies on it, or within a scaled distance of an end. */
    public boolean contains(double[] unknowns, double slack) {
        double[] scales = scales();
        double first = Continuation.distance(unknowns, from.unknowns(), scales);
        double second = Continuation.distance(unknowns, to.unknowns(), scales);
        double length = length();
        if (Math.min(first, second) < slack || first + second > 1.05 * length) {
            return Math.min(first, second) < slack;
        }
        double share = (first * first - second * second + length * length) / (2 * length * length);
        double[] guess = cubic().apply(share);
        double[] normal = Continuation.unit(chord(), scales);
        double[] offset = new double[guess.length];
        Arrays.setAll(offset, i -> (unknowns[i] - guess[i]) / scales[i]);
        double along = Continuation.dot(offset, normal);
        Arrays.setAll(guess, i -> guess[i] + along * normal[i] * scales[i]);
        CurvePoint<T> own = continuation.correct(guess, chord());
        return own != null && Continuation.distance(unknowns, own.unknowns(), scales) < slack;
    }

    public boolean spans(double value) {
        return Math.min(from.value(), to.value()) <= value && value <= Math.max(from.value(), to.value());
    }

    /** Its point at a value, if it has one. It must not turn back. */
    public @Nullable CurvePoint<T> at(double value) {
        if (value == from.value() || value == to.value()) {
            return value == from.value() ? from : to;
        }
        double sign = Math.signum(to.value() - from.value());
        if (!spans(value)) {
            return null;
        }
        DoubleFunction<double[]> cubic = cubic();
        int last = from.unknowns().length - 1;
        double[] guess = cubic.apply(RootSearch.first(0, 1, share -> sign * (cubic.apply(share)[last] - value) >= 0));
        guess[last] = value;
        CurvePoint<T> point = continuation.solve(guess);
        return point != null && Continuation.distance(guess, point.unknowns(), scales()) < 0.1 * length()
                ? point
                : locate(other -> other.value() - value).getValue();
    }

    /** Where a function with other signs at the two ends is zero, by Brent's method: the share of the way, and the point. */
    private Map.Entry<Double, CurvePoint<T>> locate(ToDoubleFunction<CurvePoint<T>> function) {
        DoubleFunction<double[]> cubic = cubic();
        double[] chord = chord();
        NavigableMap<Double, CurvePoint<T>> known = new TreeMap<>(Map.of(0.0, from, 1.0, to));
        double accuracy = Math.min(1e-6, continuation.curve.tolerance() / length());
        try {
            double root = new BrentSolver(0, accuracy, 0)
                    .solve(
                            MOST_EVALUATIONS,
                            share -> function.applyAsDouble(
                                    known.containsKey(share) ? known.get(share) : add(share, cubic, chord, known)),
                            0,
                            1);
            return Objects.requireNonNull(known.floorEntry(root));
        } catch (ComputationException | MathRuntimeException singular) {
            return Collections.min(
                    known.entrySet(),
                    Comparator.comparingDouble(entry -> Math.abs(function.applyAsDouble(entry.getValue()))));
        }
    }

    /** The cubic is moved to pass through the nearest known points, since beside a branch point only a close guess will do. */
    private CurvePoint<T> add(
            double share, DoubleFunction<double[]> cubic, double[] chord, NavigableMap<Double, CurvePoint<T>> known) {
        double[] guess = cubic.apply(share);
        Map.Entry<Double, CurvePoint<T>> before = Objects.requireNonNull(known.lowerEntry(share));
        Map.Entry<Double, CurvePoint<T>> after = Objects.requireNonNull(known.higherEntry(share));
        for (Map.Entry<Double, CurvePoint<T>> side : List.of(before, after)) {
            double weight = 1 - Math.abs(share - side.getKey()) / (after.getKey() - before.getKey());
            double[] there = cubic.apply(side.getKey());
            Arrays.setAll(guess, i -> guess[i] + weight * (side.getValue().unknowns()[i] - there[i]));
        }
        CurvePoint<T> point = continuation.correct(guess, chord);
        if (point == null) {
            throw new ComputationException(continuation.failure());
        }
        known.put(share, point);
        return point;
    }

    private double[] growth(CurvePoint<T> point) {
        return continuation.curve.growth(point.solution());
    }

    /** In the order in which they are met. A complex pair crosses once. */
    public List<Crossing<T>> crossings() {
        double neutral = continuation.curve.neutral();
        double[] first = growth(from);
        double[] last = growth(to);
        SortedMap<Double, Crossing<T>> found = new TreeMap<>();
        for (int k = 0; k < Math.min(first.length, last.length); k++) {
            if (first[k] > neutral == last[k] > neutral) {
                continue;
            }
            int index = k;
            double size = Math.max(Math.abs(first[k]), Math.abs(last[k]));
            boolean fromNeutral = Math.min(first[k], last[k]) >= -neutral;
            Map.Entry<Double, CurvePoint<T>> root = locate(point -> {
                double growth = growth(point)[index];
                return fromNeutral && growth <= neutral ? -size : growth;
            });
            CurvePoint<T> point = root.getValue();
            double[] there = growth(point);
            // In a canard explosion the varied value moves by less than its error.
            boolean turns =
                    from.heading() * to.heading() <= 0 && steepness(point) <= 0.02 * (steepness(from) + steepness(to))
                            || !fromNeutral && steepness(point) <= 100 * neutral;
            boolean smooth = Math.abs(there[k]) <= 1e-5 * size + 10 * neutral;
            found.put(root.getKey(), new Crossing<>(point, k, turns, smooth, fromNeutral));
            while (k + 1 < there.length && Math.abs(there[k + 1] - there[index]) <= 1e-7 * size) {
                k++;
            }
        }
        return List.copyOf(found.values());
    }

    /** Whether a shorter arc might locate some crossings that this one could not. */
    public boolean isTooLongFor(List<Crossing<T>> crossings) {
        return length() > SHORT && !crossings.stream().allMatch(Crossing::smooth);
    }

    /** Whether the varied value stays the same along it, as in a continuum of solutions. */
    public boolean isVertical() {
        return steepness(from) + steepness(to) < 1e-11;
    }

    private double steepness(CurvePoint<T> point) {
        double[] tangent = Continuation.unit(point.tangent(), scales());
        return Math.abs(tangent[tangent.length - 1]);
    }

    /** It, cut at some crossings. A tangent at one is not to be trusted, so the cubic's is taken. */
    public List<Arc<T>> cutAt(List<Crossing<T>> crossings) {
        List<Arc<T>> parts = new ArrayList<>();
        CurvePoint<T> begin = from;
        for (Crossing<T> crossing : crossings) {
            CurvePoint<T> point = crossing.point();
            double share = Continuation.distance(from.unknowns(), point.unknowns(), scales()) / length();
            if (share > 0 && share < 1) {
                double[] tangent = cubic().apply(share + 1e-3);
                double[] behind = cubic().apply(share - 1e-3);
                Arrays.setAll(tangent, i -> tangent[i] - behind[i]);
                CurvePoint<T> cut = new CurvePoint<>(
                        point.unknowns(), crossing.turns() ? point.tangent() : tangent, point.solution());
                parts.add(new Arc<>(continuation, begin, cut));
                begin = cut;
            }
        }
        parts.add(new Arc<>(continuation, begin, to));
        return parts;
    }

    /** Judged at both ends, of which one may be a bifurcation. */
    public Stability stability() {
        double[] first = growth(from);
        double[] last = growth(to);
        double growth = first.length == 0 || last.length == 0 ? -1 : first[0] + last[0];
        return Math.abs(growth) <= 2 * continuation.curve.neutral()
                ? Stability.NEUTRAL
                : growth > 0 ? Stability.UNSTABLE : Stability.STABLE;
    }

    /** How far past its end the growth of some perturbation would change sign, at the present rate. */
    public double distanceToCrossing() {
        double[] first = growth(from);
        double[] last = growth(to);
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < Math.min(first.length, last.length); k++) {
            double steps = last[k] / (first[k] - last[k]);
            least = steps > 0 && Math.abs(last[k]) > continuation.curve.neutral() ? Math.min(least, steps) : least;
        }
        return least * length();
    }
}
