package org.eyam.internal.simulate.step;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Root finding and maximisation in time: bisection, the Illinois method and golden-section search. */
public final class RootSearch {
    /** The points at which a smooth piece is sampled are this many intervals apart. */
    public static final int INTERVALS = 4;

    private static final double GOLDEN = 0.3819660112501051;

    private RootSearch() {}

    /** The first double at which a test holds, by bisection, given that it fails at {@code from} and holds at {@code to}. */
    public static double first(double from, double to, DoublePredicate holds) {
        double before = from;
        double after = to;
        // The cap matters only next to time 0, where doubles are dense.
        for (int i = 0; i < 120; i++) {
            double middle = before + (after - before) / 2;
            if (middle <= before || middle >= after) {
                break;
            }
            if (holds.test(middle)) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return after;
    }

    /** Where a smooth function that is negative at {@code from} and not at {@code to} reaches zero, by the Illinois rule. */
    public static double root(double from, double to, DoubleUnaryOperator function) {
        double a = from;
        double b = to;
        double atA = function.applyAsDouble(a);
        double atB = function.applyAsDouble(b);
        int side = 0;
        for (int i = 0; i < 100; i++) {
            double secant = a + (b - a) * (atA / (atA - atB));
            double c = secant > a && secant < b ? secant : a + (b - a) / 2;
            double atC = function.applyAsDouble(c);
            if (c <= a || c >= b || Math.abs(atC) < 1e-12) {
                return c;
            }
            if (atC < 0) {
                atB = side < 0 ? atB / 2 : atB;
                a = c;
                atA = atC;
                side = -1;
            } else {
                atA = side > 0 ? atA / 2 : atA;
                b = c;
                atB = atC;
                side = 1;
            }
        }
        return b;
    }

    public static double sample(double from, double to, int index) {
        return index == INTERVALS ? to : from + (to - from) * index / INTERVALS;
    }

    /** Whether three evenly spaced values suggest a peak among them that may reach above {@code level}. */
    public static boolean mayPeak(double left, double middle, double right, double level) {
        double bend = 2 * middle - left - right;
        return bend > 0 && Math.abs(right - left) < 3 * bend && Math.max(middle, Math.max(left, right)) + bend >= level;
    }

    /** Where a function with one peak is highest, by golden section. */
    public static double peak(double from, double to, DoubleUnaryOperator function) {
        double a = from;
        double b = to;
        double best = a + GOLDEN * (b - a);
        double height = function.applyAsDouble(best);
        for (int i = 0; i < 40; i++) {
            boolean right = b - best > best - a;
            double trial = right ? best + GOLDEN * (b - best) : best - GOLDEN * (best - a);
            double value = function.applyAsDouble(trial);
            boolean better = value > height;
            if (better == right) {
                a = better ? best : trial;
            } else {
                b = better ? best : trial;
            }
            if (better) {
                best = trial;
                height = value;
            }
        }
        return best;
    }
}
