package org.eyam.internal.simulate.binomial;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.eyam.internal.compile.ColumnEvaluator;
import org.eyam.internal.compile.Columns;
import org.eyam.internal.random.CountColumns;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link BinomialEngine} for many runs at once, with each slot as an array over the runs. Each run gets the
 * draws that it would get singly, unless it meets a bad rate or a capped probability; then it is marked as faulty. For
 * one thread.
 */
public final class BinomialColumns {
    public final CountColumns streams;
    public final boolean[] faulty;

    /** The slots whose capped probability has been warned of, and is no fault. */
    public final BitSet tolerated = new BitSet();

    private final BinomialEngine engine;
    private final double[][] slots;
    private final ColumnEvaluator hazards;
    private final double[][] firings;
    private final double[] chances;
    private final double[] spare;

    /** Whether a transition without a source uses anything up. */
    private final boolean capping;

    /** @param parameters those that differ among the runs, by their indices */
    public BinomialColumns(BinomialEngine engine, int size, double[][] slots, Map<Integer, double[]> parameters) {
        this.engine = engine;
        this.slots = slots;
        streams = new CountColumns(size);
        faulty = new boolean[size];
        hazards = new ColumnEvaluator(engine.hazards, size, slots, parameters);
        firings = new double[engine.stoichiometry.count()][size];
        chances = new double[size];
        spare = new double[size];
        Stoichiometry changes = engine.stoichiometry;
        capping = Arrays.stream(engine.unsourced)
                .anyMatch(j -> Arrays.stream(changes.amount, changes.first[j], changes.first[j + 1])
                        .anyMatch(amount -> amount < 0));
    }

    public void bind(double[] parameters) {
        hazards.bind(parameters);
        tolerated.clear();
    }

    /** Works out the hazards and the draws of a step that begins at a time. Only one that is {@code taken} draws. */
    public void step(double time, double h, boolean taken, int count) {
        hazards.evaluate(time, count);
        for (int s = 0; s < engine.sources.length; s++) {
            for (int j : engine.exits[s]) {
                check(j, slots[engine.sources[s]], count);
            }
        }
        for (int j : engine.unsourced) {
            check(j, null, count);
        }
        if (!taken) {
            return;
        }
        for (int s = 0; s < engine.sources.length; s++) {
            share(s, h, count);
        }
        for (int j : engine.unsourced) {
            hazards.copy(j, chances, 0, count);
            Columns.affine(chances, h, 0, chances, count);
            streams.poisson(chances, firings[j], count);
        }
        if (capping) {
            cap(count);
        }
        Stoichiometry changes = engine.stoichiometry;
        for (int j = 0; j < firings.length; j++) {
            for (int k = changes.first[j]; k < changes.first[j + 1]; k++) {
                double[] slot = slots[changes.slot[k]];
                Columns.addScaled(slot, changes.amount[k], firings[j], slot, count);
            }
        }
    }

    /** The hazard of an empty source does not matter. */
    private void check(int transition, double @Nullable [] source, int count) {
        double[] column = hazards.column(transition);
        if (column == null && isSound(hazards.value(transition, 0))) {
            return;
        }
        for (int i = 0; i < count; i++) {
            if ((column == null || !isSound(column[i])) && (source == null || source[i] != 0)) {
                faulty[i] = true;
            }
        }
    }

    private static boolean isSound(double hazard) {
        return hazard >= 0 && hazard < 1e200;
    }

    private void share(int s, double h, int count) {
        int[] ways = engine.exits[s];
        int last = ways.length - 1;
        // Until its draw, each exit's array holds the hazards of it and the later exits together.
        boolean shared = true;
        for (int k = last; k >= 0; k--) {
            double[] together = firings[ways[k]];
            shared &= hazards.column(ways[k]) == null;
            hazards.copy(ways[k], together, 0, count);
            if (k < last) {
                Columns.addScaled(firings[ways[k + 1]], 1, together, together, count);
            }
        }
        findChances(engine.sources[s], firings[ways[0]], shared, h, count);
        double[] leavers = firings[ways[last]];
        streams.binomial(slots[engine.sources[s]], chances, leavers, count);
        for (int k = 0; k < last; k++) {
            double[] fired = firings[ways[k]];
            hazards.copy(ways[k], chances, 0, count);
            Columns.affine(fired, 1, BinomialEngine.TINY, spare, count);
            Columns.divide(chances, spare, chances, count);
            streams.binomial(leavers, chances, fired, count);
            Columns.addScaled(leavers, -1, fired, leavers, count);
        }
    }

    private void findChances(int source, double[] hazard, boolean shared, double h, int count) {
        double first = engine.leaving(hazard[0] * h);
        if (shared && first != BinomialEngine.CAPPED) {
            Arrays.fill(chances, 0, count, first);
            return;
        }
        for (int i = 0; i < count; i++) {
            double chance = engine.leaving(hazard[i] * h);
            if (chance == BinomialEngine.CAPPED) {
                faulty[i] |= slots[source][i] > 0 && !tolerated.get(source);
                chance = 1;
            }
            chances[i] = chance;
        }
    }

    private void cap(int count) {
        double[] fired = new double[firings.length];
        double[] left = new double[slots.length];
        for (int i = 0; i < count; i++) {
            for (int slot = 0; slot < left.length; slot++) {
                left[slot] = slots[slot][i];
            }
            for (int j = 0; j < fired.length; j++) {
                fired[j] = firings[j][i];
            }
            engine.cap(fired, left);
            for (int j : engine.unsourced) {
                firings[j][i] = fired[j];
            }
        }
    }
}
