package org.eyam.internal.analyze.sensitivity;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.eyam.internal.analyze.sweep.Design;
import org.eyam.internal.random.RandomStream;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * Saltelli's design: for each sample two points A and B in a box, and for each name A with that value from B. The samples
 * are {@link #REPLICATES} randomly shifted copies of one Sobol sequence, whose scatter gives the intervals.
 */
public final class SaltelliDesign implements Design, Serializable {
    static final int REPLICATES = 16;
    private static final int BITS = 30;

    private final List<String> names;
    private final List<double[]> ranges;
    private final int[][] sequence;
    private final int[][] shifts;

    /** @param samples rounded up to a whole number for each replicate */
    public SaltelliDesign(List<String> names, List<double[]> ranges, int samples, long seed) {
        this.names = names;
        this.ranges = ranges;
        int width = 2 * names.size();
        SobolSequenceGenerator generator = new SobolSequenceGenerator(width);
        sequence = new int[(samples + REPLICATES - 1) / REPLICATES][];
        Arrays.setAll(
                sequence,
                k -> Arrays.stream(generator.nextVector())
                        .mapToInt(u -> (int) Math.scalb(u, BITS))
                        .toArray());
        RandomStream random = new RandomStream(RandomStream.derive(seed, 1), 1);
        shifts = new int[REPLICATES][width];
        for (int[] shift : shifts) {
            Arrays.setAll(shift, k -> (int) Math.scalb(random.uniform(), BITS));
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    int samples() {
        return REPLICATES * sequence.length;
    }

    /** Each sample's points: one for each name, then A, then B. */
    int pointsPerSample() {
        return names.size() + 2;
    }

    @Override
    public int size() {
        return samples() * pointsPerSample();
    }

    @Override
    public double[] point(int index) {
        int sample = index / pointsPerSample();
        int role = index % pointsPerSample();
        double[] point = new double[names.size()];
        for (int k = 0; k < point.length; k++) {
            int column = 2 * k + (role == k || role == point.length + 1 ? 1 : 0);
            int bits = sequence[sample / REPLICATES][column] ^ shifts[sample % REPLICATES][column];
            double[] range = ranges.get(k);
            point[k] = range[0] + Math.scalb(bits + 0.5, -BITS) * (range[1] - range[0]);
        }
        return point;
    }
}
