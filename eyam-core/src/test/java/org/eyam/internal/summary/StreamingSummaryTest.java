package org.eyam.internal.summary;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StreamingSummaryTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Random random = new Random(1978);
    private final List<DoubleSupplier> kinds = List.of(
            () -> random.nextInt(200),
            () -> random.nextInt(3000) - 500,
            () -> Math.rint(4e9 + 4e4 * random.nextGaussian()),
            () -> random.nextInt(50) * 0.1,
            () -> random.nextGaussian(),
            () -> random.nextBoolean() ? random.nextInt(20) : 20 * random.nextDouble(),
            () -> 1 + random.nextInt(300) * 0x1p-52,
            () -> (random.nextInt(300) - 100) * Double.MIN_VALUE,
            () -> Double.MAX_VALUE * (2 * random.nextDouble() - 1),
            () -> Math.scalb(random.nextDouble() - 0.5, random.nextInt(2090) - 1070));

    private static double[] draw(DoubleSupplier kind, int count) {
        return DoubleStream.generate(kind).limit(count).toArray();
    }

    private static StreamingSummary tally(int capacity, double... values) {
        StreamingSummary tally = new StreamingSummary(capacity);
        Arrays.stream(values).forEach(tally::add);
        return tally;
    }

    private static List<Object> results(StreamingSummary tally) {
        Histogram histogram = tally.histogram(20);
        List<Object> results = new ArrayList<>(List.of(
                tally.count(),
                tally.undefined(),
                tally.exact(),
                tally.mean(),
                tally.sd(),
                Arrays.toString(histogram.centres()),
                Arrays.toString(histogram.shares())));
        for (int i = 0; i <= 40; i++) {
            results.add(tally.quantile(i / 40.0));
        }
        return results;
    }

    private static byte[] bytes(StreamingSummary tally) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(tally);
        }
        return bytes.toByteArray();
    }

    @Test
    void orderDivisionAndReadingChangeNothing() {
        double[] odd = {Double.NaN, INFINITY, -INFINITY, -0.0};
        for (int trial = 0; trial < 600; trial++) {
            int capacity = 2 + random.nextInt(150);
            double[] values = draw(kinds.get(trial % kinds.size()), 1 + random.nextInt(800));
            if (random.nextInt(4) == 0) {
                values[0] = odd[random.nextInt(odd.length)];
            }
            List<StreamingSummary> parts = new ArrayList<>();
            for (int i = random.nextInt(12); i >= 0; i--) {
                parts.add(new StreamingSummary(capacity));
            }
            List<Double> shuffled =
                    new ArrayList<>(Arrays.stream(values).boxed().toList());
            Collections.shuffle(shuffled, random);
            for (double value : shuffled) {
                StreamingSummary part = parts.get(random.nextInt(1 + random.nextInt(parts.size())));
                part.add(value);
                if (random.nextInt(50) == 0) {
                    part.quantile(0.5);
                }
            }
            while (parts.size() > 1) {
                StreamingSummary part = parts.remove(random.nextInt(parts.size()));
                List<Object> before = results(part);
                parts.get(random.nextInt(parts.size())).merge(part);
                assertEquals(before, results(part));
            }
            assertEquals(results(tally(capacity, values)), results(parts.get(0)), "trial " + trial);
        }
    }

    @Test
    void quantilesMatchASortWithinTheStatedError() {
        for (int trial = 0; trial < 300; trial++) {
            int capacity = 64 << random.nextInt(4);
            double[] values = draw(kinds.get(trial % kinds.size()), 40 * (1 + random.nextInt(30)));
            StreamingSummary tally = tally(capacity, values);
            Arrays.sort(values);
            double[] others = Arrays.stream(values)
                    .filter(x -> x < 0 || x >= 4 * capacity || x != Math.rint(x))
                    .distinct()
                    .toArray();
            assertEquals(others.length <= capacity, tally.exact());
            double doublings = Arrays.stream(others)
                    .map(x -> Math.copySign(Math.getExponent(x) + 2000, x))
                    .distinct()
                    .count();
            for (int i = 0; i <= 40 && doublings <= capacity; i++) {
                double expected = values[Math.max(0, values.length / 40 * i - 1)] + 0.0;
                boolean exact = tally.exact() || i == 0 || i == 40;
                double error = exact ? 0 : doublings / capacity * Math.max(Math.abs(expected), Double.MIN_NORMAL);
                assertEquals(expected, tally.quantile(i / 40.0), error, "trial " + trial);
            }
        }
    }

    @Test
    void momentsAreCorrectlyRounded() {
        MathContext digits = new MathContext(1200);
        for (int trial = 0; trial < 200; trial++) {
            double[] values = draw(kinds.get(trial % kinds.size()), 2 + random.nextInt(100));
            BigDecimal n = BigDecimal.valueOf(values.length);
            BigDecimal sum = BigDecimal.ZERO;
            BigDecimal squares = BigDecimal.ZERO;
            for (double value : values) {
                sum = sum.add(new BigDecimal(value));
                squares = squares.add(new BigDecimal(value).pow(2));
            }
            BigDecimal variance =
                    squares.multiply(n).subtract(sum.pow(2)).divide(n.pow(2).subtract(n), new MathContext(60));
            StreamingSummary tally = tally(64, values);
            assertEquals(Double.parseDouble(sum.divide(n, digits).toString()), tally.mean());
            assertEquals(Double.parseDouble(variance.sqrt(new MathContext(50)).toString()), tally.sd());
        }
    }

    @Test
    void twoBillionValuesFitAndMoreAreRefused() {
        for (double value : new double[] {0.1, 262_143, Math.nextDown(4.0), -Double.MAX_VALUE}) {
            StreamingSummary tally = tally(65_536, draw(() -> value, 15));
            for (int i = 0; i < 27; i++) {
                tally.merge(tally);
            }
            assertEquals(15L << 27, tally.count());
            assertEquals(List.of(value, 0.0, value), List.of(tally.mean(), tally.sd(), tally.quantile(0.975)));
            assertThrows(ArithmeticException.class, () -> tally.merge(tally));
        }
    }

    @Test
    void emptyUndefinedAndInfiniteValues() {
        StreamingSummary none = tally(64, Double.NaN);
        assertEquals(List.of(0L, 1L), List.of(none.count(), none.undefined()));
        assertTrue(DoubleStream.of(none.mean(), none.sd(), none.min(), none.max(), none.quantile(0.5))
                .allMatch(Double::isNaN));
        assertEquals(0, none.histogram(10).shares().length);
        assertEquals(Double.NaN, tally(64, 3).sd());
        assertEquals(0.0, tally(64, -0.0).min());
        StreamingSummary some = tally(64, 1, 2.5, INFINITY, INFINITY);
        assertEquals(
                List.of(INFINITY, Double.NaN, 2.5, INFINITY),
                List.of(some.mean(), some.sd(), some.quantile(0.5), some.quantile(0.51)));
        assertEquals(0.5, Arrays.stream(some.histogram(5).shares()).sum());
        assertEquals(Double.NaN, tally(64, INFINITY, -INFINITY).mean());
        assertEquals(-INFINITY, tally(64, -INFINITY).mean());
        assertEquals(1, tally(64, -INFINITY, -INFINITY, 1, 2).quantile(0.75));
    }

    @Test
    void histogramsHaveRoundEdges() {
        Histogram small = tally(64, 3, 3, 4, 6).histogram(30);
        assertArrayEquals(new double[] {3, 4, 5, 6}, small.centres());
        assertArrayEquals(new double[] {0.5, 0.25, 0, 0.25}, small.shares());
        assertArrayEquals(
                new double[] {-5.5, 4.5, 14.5},
                tally(64, -1, 9, 19).histogram(3).centres());
        Histogram tenths = tally(64, 0.1, 0.2, 0.3, 0.45).histogram(4);
        assertEquals(0.1, tenths.width());
        assertArrayEquals(new double[] {0.15, 0.25, 0.35, 0.45}, tenths.centres());
        assertArrayEquals(new double[] {0.25, 0.25, 0.25, 0.25}, tenths.shares());
        assertArrayEquals(new double[] {1}, tally(64, 0.1, 0.1).histogram(30).shares());
    }

    @Test
    void histogramsHoldEveryValueInFewBins() {
        for (int trial = 0; trial < 1000; trial++) {
            int bins = 1 + random.nextInt(40);
            double[] values = draw(kinds.get(trial % kinds.size()), 1 + random.nextInt(200));
            double[] shares =
                    tally(2 + random.nextInt(100), values).histogram(bins).shares();
            assertEquals(1, Arrays.stream(shares).sum(), 1e-12, "trial " + trial);
            assertTrue(
                    shares.length <= Math.max(4, bins + 1)
                            && Arrays.stream(shares).allMatch(x -> x >= 0),
                    "trial " + trial);
        }
    }

    @Test
    void aCoarseSketchLeavesNoRipplesAndWholeQuantiles() {
        StreamingSummary tally =
                tally(64, DoubleStream.iterate(0, x -> x + 1).limit(100_000).toArray());
        assertFalse(tally.exact());
        assertArrayEquals(draw(() -> 0.05, 20), tally.histogram(20).shares(), 1e-12);
        assertEquals(0, tally.quantile(0.3) % 1);
    }

    @Test
    void travelsInBoundedSpace() throws Exception {
        StreamingSummary tally = tally(256, draw(kinds.get(5), 200_000));
        byte[] bytes = bytes(tally);
        assertTrue(bytes.length < 34 * 256 + 1000);
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
            assertEquals(results(tally), results((StreamingSummary) in.readObject()));
        }
        assertTrue(bytes(tally(65_536, 200_000, 200_000)).length < 400);
    }

    @Test
    void capacityFollowsTheNumberOfCells() {
        assertEquals(65_536, StreamingSummary.capacityFor(0));
        assertEquals(4096, StreamingSummary.capacityFor(750));
        assertEquals(64, StreamingSummary.capacityFor(Long.MAX_VALUE));
    }

    @Test
    void misuseIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> new StreamingSummary(1));
        assertThrows(IllegalArgumentException.class, () -> new StreamingSummary(64).merge(new StreamingSummary(128)));
        assertThrows(IllegalArgumentException.class, () -> new StreamingSummary(64).quantile(Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> new StreamingSummary(64).histogram(0));
    }
}
