package org.eyam.internal.files.figure;

import java.util.Arrays;
import org.eyam.internal.report.Figure;

/**
 * Maps an axis' values to shares of its length.
 *
 * @param from the value at its start, or the value's logarithm
 * @param whole whether all that is drawn lies on whole numbers, so that ticks should too
 */
record AxisScale(double from, double to, boolean logarithmic, boolean whole) {
    /** How far outside the plot a mark may lie, in lengths of the axis; renderers fail on huge coordinates. */
    private static final double FAR = 50;

    /** NaN for a value that has no place on the axis. */
    double share(double value) {
        double place = logarithmic ? Math.log10(value) : value;
        return Double.isFinite(place) ? Math.max(-FAR, Math.min(FAR, (place - from) / (to - from))) : Double.NaN;
    }

    /** The same for the end of a band or bar, which runs off the plot where a line would have a gap. */
    double clampedShare(double value) {
        double share = share(value);
        return Double.isNaN(share) && !Double.isNaN(value) ? (value > 0 ? 2 : -1) : share;
    }

    /** How fast the share grows at a value that changes at a rate. */
    double slope(double value, double rate) {
        return (logarithmic ? rate / (value * Math.log(10)) : rate) / (to - from);
    }

    /** The edges of cells with these centres: halfway between them, as the axis measures. */
    static double[] edges(double[] centres, boolean logarithmic) {
        int n = centres.length;
        double[] places =
                Arrays.stream(centres).map(c -> logarithmic ? Math.log10(c) : c).toArray();
        double[] edges = new double[n + 1];
        for (int i = 1; i < n; i++) {
            edges[i] = places[i - 1] / 2 + places[i] / 2;
        }
        if (n > 0) {
            double half = logarithmic || places[0] == Math.rint(places[0]) ? 0.5 : Math.abs(places[0]) / 10;
            edges[0] = n == 1 ? places[0] - half : 2 * places[0] - edges[1];
            edges[n] = 2 * places[n - 1] - edges[n - 1];
        }
        return Arrays.stream(edges).map(e -> logarithmic ? Math.pow(10, e) : e).toArray();
    }

    /** Gathers the values that an axis must show. */
    static final class Extent {
        private static final double LARGEST = 1e307;
        private static final double MARGIN = 0.035;

        private final boolean logarithmic;
        private double least = Double.POSITIVE_INFINITY;
        private double most = Double.NEGATIVE_INFINITY;
        private boolean whole = true;

        Extent(boolean logarithmic) {
            this.logarithmic = logarithmic;
        }

        void add(double... values) {
            for (double value : values) {
                cover(value);
                whole &= Double.isNaN(value) || value == Math.rint(value);
            }
        }

        void addCells(double[] centres) {
            add(centres);
            for (double edge : edges(centres, logarithmic)) {
                cover(edge);
            }
        }

        /** Makes room for a value at which nothing stands, such as the edge of a bar. */
        void cover(double value) {
            double place = place(value);
            if (Double.isFinite(place)) {
                least = Math.min(least, place);
                most = Math.max(most, place);
            }
        }

        /** Takes in zero if that costs little room. */
        void preferZero() {
            if (!logarithmic && least > 0 && least < most / 3) {
                least = 0;
            }
        }

        /** @param margin whether to leave room around the values at each end that the axis does not fix */
        AxisScale scale(Figure.Axis axis, boolean margin) {
            double first = place(axis.from());
            double last = place(axis.to());
            if (!axis.categories().isEmpty()) {
                first = Double.isFinite(first) ? first : Math.min(least, -0.5);
                last = Double.isFinite(last)
                        ? last
                        : Math.max(most, axis.categories().size() - 0.5);
            }
            boolean empty = least > most;
            double from = Double.isFinite(first)
                    ? first
                    : Math.min(empty ? 0 : least, Double.isFinite(last) ? last : LARGEST);
            double to = Double.isFinite(last) ? last : Math.max(empty ? 1 : most, from);
            double size = Math.max(Math.abs(from), Math.abs(to));
            if (Math.abs(to - from) <= Math.max(1e-11 * size, 1e-305)) {
                double half = logarithmic || size < 1e-300 ? 1 : whole ? Math.max(1, size / 10) : size / 10;
                return new AxisScale(from - half, to + half, logarithmic, whole);
            }
            double room = margin ? MARGIN * (to - from) : 0;
            return new AxisScale(
                    Double.isFinite(first) ? from : from - room,
                    Double.isFinite(last) ? to : to + room,
                    logarithmic,
                    whole && !empty && Math.abs(to - from) > 1.5);
        }

        private double place(double value) {
            if (logarithmic || !Double.isFinite(value)) {
                return Math.log10(value);
            }
            return Math.max(-LARGEST, Math.min(LARGEST, value));
        }
    }
}
