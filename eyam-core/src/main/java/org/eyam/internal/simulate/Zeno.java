package org.eyam.internal.simulate;

import java.util.Arrays;

/**
 * Notices a {@code when} whose firings crowd towards one moment, like a ball's last bounces. Rounding ends such a series, and
 * the run then goes on as if the event were not there. For one thread.
 */
final class Zeno {
    private static final int LEAST_FIRINGS = 5;
    private static final double SHRINKAGE = 1e-5;

    /** By event: its last firing, the gap before that, and the first gap and the length of the series that shrinks. */
    private final double[] last;

    private final double[] gap;
    private final double[] firstGap;
    private final int[] shrinking;

    Zeno(int events) {
        last = new double[events];
        gap = new double[events];
        firstGap = new double[events];
        shrinking = new int[events];
    }

    void reset() {
        Arrays.fill(last, Double.NaN);
    }

    /** Hears of a firing, and says whether the event's gaps have shrunk to almost nothing. */
    boolean crowds(int event, double time) {
        double since = time - last[event];
        if (since == 0) {
            return false;
        }
        if (since < gap[event]) {
            shrinking[event]++;
        } else {
            shrinking[event] = 0;
            firstGap[event] = since;
        }
        last[event] = time;
        gap[event] = since;
        return shrinking[event] >= LEAST_FIRINGS && since < SHRINKAGE * firstGap[event];
    }
}
