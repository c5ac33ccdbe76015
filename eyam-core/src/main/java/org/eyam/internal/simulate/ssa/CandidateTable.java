package org.eyam.internal.simulate.ssa;

import java.util.Arrays;

/**
 * Proposes transitions at rates that are at least their upper bounds, in a time that does not grow with their number.
 * Each owns entries of a table in proportion to its bound, and a proposal is an entry drawn at random. A bound that
 * rises gets more entries; one that falls keeps them until the table is next rebuilt. For one thread.
 */
final class CandidateTable {
    /** Rounding a bound up wastes half an entry, so there are this many for each transition that can happen. */
    private static final int ENTRIES_EACH = 8;

    private static final int LEAST_ENTRIES = 256;

    /** The table is rebuilt after so many proposals for each entry, which keeps the cost of that small. */
    private static final int PROPOSALS_EACH = 3;

    private static final int MOST_OUTSIDE = 8;

    /** By transition, the rate at which it is proposed. */
    final double[] proposed;

    final int[] entries;
    int size;

    /** The rate of all proposals, counted in entries. */
    double span;

    /** The mean time between proposals. */
    double meanWait;

    /** How many proposals may come before {@link #rebuild}. */
    int proposalsLeft;

    private final double[] bounds;

    /** By transition, the rate that its entries stand for. */
    private final double[] entered;

    /** Those that are proposed at all. */
    private final int[] active;

    private final boolean[] isActive;
    private int activeCount;

    /** Those whose bounds have outgrown the table, as that of a very short stay does whenever somebody begins it. */
    private final int[] outside = new int[MOST_OUTSIDE];

    private int outsideCount;
    private double ratePerEntry = 1;

    /** The sum of the bounds, roughly. */
    private double needed;

    CandidateTable(int transitions) {
        proposed = new double[transitions];
        bounds = new double[transitions];
        entered = new double[transitions];
        active = new int[transitions];
        isActive = new boolean[transitions];
        entries = new int[2 * (LEAST_ENTRIES + (ENTRIES_EACH + 1) * transitions)];
    }

    /** Forgets every bound. */
    void reset() {
        for (int i = 0; i < activeCount; i++) {
            bounds[active[i]] = 0;
        }
        rebuild();
        proposalsLeft = 0;
    }

    void setBound(int transition, double bound) {
        needed += bound - bounds[transition];
        bounds[transition] = bound;
        if (bound > entered[transition] || proposed[transition] > entered[transition]) {
            grow(transition, bound);
        }
        if (needed * meanWait < 0.4) {
            proposalsLeft = 0;
        }
    }

    private void grow(int transition, double bound) {
        if (!isActive[transition]) {
            isActive[transition] = true;
            active[activeCount++] = transition;
        }
        if (proposalsLeft <= 0) {
            return;
        }
        double wanted = Math.floor((bound - entered[transition]) / ratePerEntry) + 1;
        if (proposed[transition] > entered[transition] || wanted > entries.length - size) {
            placeOutside(transition, bound);
        } else {
            enter(transition, (int) wanted);
        }
        addUp();
    }

    private void enter(int transition, int count) {
        Arrays.fill(entries, size, size + count, transition);
        size += count;
        entered[transition] += count * ratePerEntry;
        proposed[transition] = entered[transition];
    }

    private void placeOutside(int transition, double bound) {
        int place = 0;
        while (place < outsideCount && outside[place] != transition) {
            place++;
        }
        proposed[transition] = Math.max(bound, entered[transition]);
        if (bound <= entered[transition]) {
            outside[place] = outside[--outsideCount];
        } else if (place == MOST_OUTSIDE) {
            proposalsLeft = 0;
        } else if (place == outsideCount) {
            outside[outsideCount++] = transition;
        }
    }

    private void addUp() {
        span = size;
        for (int i = 0; i < outsideCount; i++) {
            span += entriesOutside(outside[i]);
        }
        meanWait = 1 / (span * ratePerEntry);
    }

    private double entriesOutside(int transition) {
        return (proposed[transition] - entered[transition]) / ratePerEntry;
    }

    /** The transition at a point from {@link #size} to {@link #span}. */
    int outsideAt(double point) {
        double rest = point - size;
        int place = 0;
        while (place < outsideCount - 1 && (rest -= entriesOutside(outside[place])) >= 0) {
            place++;
        }
        return outside[place];
    }

    void rebuild() {
        int kept = 0;
        needed = 0;
        for (int i = 0; i < activeCount; i++) {
            int transition = active[i];
            entered[transition] = 0;
            proposed[transition] = 0;
            isActive[transition] = bounds[transition] > 0;
            if (isActive[transition]) {
                active[kept++] = transition;
                needed += bounds[transition];
            }
        }
        activeCount = kept;
        size = 0;
        outsideCount = 0;
        int wanted = Math.max(Math.min(LEAST_ENTRIES, 4 * ENTRIES_EACH * kept), ENTRIES_EACH * kept);
        ratePerEntry = kept == 0 ? 1 : Math.max(Double.MIN_NORMAL, needed / wanted);
        double entriesPerRate = 1 / ratePerEntry;
        for (int i = 0; i < kept; i++) {
            enter(active[i], (int) (bounds[active[i]] * entriesPerRate) + 1);
        }
        addUp();
        proposalsLeft = kept == 0 ? 1 : PROPOSALS_EACH * size;
    }
}
