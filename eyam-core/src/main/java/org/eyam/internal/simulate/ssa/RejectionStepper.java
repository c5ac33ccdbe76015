package org.eyam.internal.simulate.ssa;

import java.util.BitSet;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.simulate.step.RunFailures;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * The rejection-based stochastic simulation algorithm (RSSA; Thanh, Priami and Zunino, 2014), for a large model. Each
 * propensity has bounds that hold while the counts stay in their intervals and time in its window. Candidates come at the
 * upper bounds, and each is accepted with the probability that makes its rate exact. Only one that falls between the
 * bounds needs its propensity worked out, so a jump costs about the same however many strata mix. A subclass
 * proposes the candidates.
 */
abstract class RejectionStepper implements Stepper {
    static final int NONE = -1;

    static final int STRIDE = PropensityBounds.STRIDE;

    // The places in a transition's record: the cells of its two leaves, and of the first two slots that it changes.
    static final int WORDS = 6;
    static final int FIRST_CHANGED = 2;
    static final int SECOND_CHANGED = 3;
    static final int MORE_CHANGED = 4;
    private static final int MISSES = 5;

    // And among its numbers: the bounds of what multiplies the leaves, and what it adds to those slots.
    static final int NUMBERS = 4;
    static final int HIGH = 1;
    static final int FIRST_AMOUNT = 2;
    static final int SECOND_AMOUNT = 3;

    /** The time of the last jump, or once a search has been made, of the next. */
    double clock;

    /** The transition that is to fire then, or {@link #NONE} at the end of a window. */
    int chosen;

    boolean searched;

    final PropensityBounds bounds;
    private final Ssa engine;
    private final PropensityGraph graph;
    final RunState run;
    final int[] records;
    final double[] numbers;

    /** The propensities whose bounds are negative or not finite, even with their counts' intervals narrowed. */
    private final BitSet suspects = new BitSet();

    /** By transition, the update in which it was last narrowed. */
    private final long[] narrowedIn;

    /** So many candidates between the bounds cost about as much as narrower bounds would. */
    private final int mostMisses;

    private final int mostDoubts;
    private long updates;
    private double[] parameters = {};
    double windowEnd;
    private double windowLength;
    private int doubts;

    /** @param widest the greatest share of itself by which a count may move within its interval */
    RejectionStepper(Ssa engine, PropensityGraph graph, RunState run, double widest) {
        this.engine = engine;
        this.graph = graph;
        this.run = run;
        Stoichiometry stoichiometry = engine.stoichiometry;
        int count = stoichiometry.count();
        bounds = new PropensityBounds(graph, stoichiometry, widest);
        records = new int[WORDS * count];
        numbers = new double[NUMBERS * count];
        narrowedIn = new long[count];
        for (int j = 0; j < count; j++) {
            int changes = stoichiometry.first[j + 1] - stoichiometry.first[j];
            for (int i = 0; i < 2; i++) {
                int k = stoichiometry.first[j] + i;
                records[WORDS * j + i] = STRIDE * graph.argument[graph.first[graph.firstPropensity + j] + i];
                records[WORDS * j + FIRST_CHANGED + i] = STRIDE * (i < changes ? stoichiometry.slot[k] : graph.one);
                numbers[NUMBERS * j + FIRST_AMOUNT + i] = i < changes ? stoichiometry.amount[k] : 0;
            }
            records[WORDS * j + MORE_CHANGED] = changes - 2;
        }
        mostMisses = 32 + graph.argument.length / 16;
        mostDoubts = 8
                + graph.readsTime.stream()
                                .map(node -> graph.first[node + 1] - graph.first[node])
                                .sum()
                        / 8;
    }

    @Override
    public void bind(double[] newParameters) {
        parameters = newParameters;
        bounds.bind(parameters);
    }

    @Override
    public void reset() {
        bounds.reset();
        suspects.clear();
        windowLength = 0.5;
        doubts = 0;
    }

    @Override
    public void restart() {
        bounds.load(run.time, run.slots);
        clock = run.time;
        searched = false;
        windowEnd = Double.NEGATIVE_INFINITY;
    }

    @Override
    public double plan(double limit) {
        if (!searched) {
            if (clock >= windowEnd) {
                open(windowLength * (doubts >= mostDoubts ? 0.5 : 2 * doubts < mostDoubts ? 2 : 1), limit);
            }
            for (int j = suspects.nextSetBit(0); j >= 0; j = suspects.nextSetBit(0)) {
                examine(j, limit);
            }
            search();
        }
        return clock;
    }

    /** Whether {@link #search} can go on without {@link #plan}. */
    final boolean isReady() {
        return clock < windowEnd && suspects.isEmpty();
    }

    private void open(double length, double limit) {
        doubts = 0;
        windowEnd = limit;
        if (graph.timedNodes.length > 0) {
            windowLength = Math.min(Math.max(length, Math.ulp(clock)), 1e300);
            windowEnd = Math.min(limit, Math.max(clock + windowLength, Math.nextUp(clock)));
            bounds.openWindow(clock, Math.nextDown(windowEnd), run.slots);
        }
        update();
    }

    /** Finds the next candidate that is accepted, and sets the {@link #clock} and what is {@link #chosen}. */
    abstract void search();

    /**
     * May do what {@link #search} and {@link #fire} would, more quickly, for some of the candidates that come by a time.
     *
     * @return how many jumps it made
     */
    long fireUntil(double until, long most) {
        return 0;
    }

    /** Hears that a propensity has new bounds. */
    abstract void boundChanged(int j);

    /** @param height uniform below the rate at which the candidate was proposed */
    final boolean isAccepted(double height, int j, double time) {
        double leaves = leaves(j, 0);
        return height < leaves * numbers[NUMBERS * j]
                || height < leaves * numbers[NUMBERS * j + HIGH] && isUnder(height, j, time);
    }

    /** Settles a candidate that fell between the bounds, and narrows them if too many do. */
    private boolean isUnder(double height, int j, double time) {
        double propensity = propensity(j, time);
        if (graph.readsTime.get(graph.firstPropensity + j) && (++doubts >= mostDoubts || !isSound(propensity))) {
            windowEnd = time;
        }
        if (height < propensity) {
            return true;
        }
        if (numbers[NUMBERS * j + HIGH] > 4 * numbers[NUMBERS * j] && ++records[WORDS * j + MISSES] > mostMisses) {
            bounds.narrow(graph.firstPropensity + j);
            update();
            windowEnd = suspects.isEmpty() ? windowEnd : time;
        }
        return false;
    }

    private static boolean isSound(double propensity) {
        return propensity >= 0 && propensity < Double.POSITIVE_INFINITY;
    }

    private double propensity(int j, double time) {
        int node = graph.firstPropensity + j;
        int rest = graph.first[node] + 2;
        for (int edge = rest + 1; edge < graph.first[node + 1]; edge++) {
            if (bounds.cells[STRIDE * graph.argument[edge]] < bounds.weights[edge]) {
                return 0;
            }
        }
        return leaves(j, 0) * (bounds.weights[rest] * bounds.value(graph.argument[rest], time, run.slots));
    }

    /** The product of a propensity's two leaves: of their values, or of one end of their intervals. */
    final double leaves(int j, int part) {
        return bounds.cells[records[WORDS * j] + part] * bounds.cells[records[WORDS * j + 1] + part];
    }

    /** Waiting times have no memory, so a jump that an event forestalls is simply dropped. */
    @Override
    public void commit(double time, boolean cut) {
        if (chosen != NONE && time == clock) {
            engine.stoichiometry.fire(chosen, 1, run);
            fire();
        }
        clock = time;
        searched = false;
    }

    /** Makes the chosen jump in the counts of {@link #bounds}, but not in the run's slots. */
    void fire() {
        int j = chosen;
        searched = false;
        boolean inside = add(records[WORDS * j + FIRST_CHANGED], numbers[NUMBERS * j + FIRST_AMOUNT]);
        inside &= add(records[WORDS * j + SECOND_CHANGED], numbers[NUMBERS * j + SECOND_AMOUNT]);
        if (records[WORDS * j + MORE_CHANGED] > 0) {
            Stoichiometry stoichiometry = engine.stoichiometry;
            for (int k = stoichiometry.first[j] + 2; k < stoichiometry.first[j + 1]; k++) {
                inside &= add(STRIDE * stoichiometry.slot[k], stoichiometry.amount[k]);
            }
        }
        if (!inside) {
            recentre(j);
        }
    }

    /** Says whether the count is still in its interval. */
    final boolean add(int cell, double amount) {
        double[] cells = bounds.cells;
        double count = cells[cell] + amount;
        cells[cell] = count;
        return count >= cells[cell + PropensityBounds.LOWER] && count <= cells[cell + PropensityBounds.UPPER];
    }

    final void recentre(int j) {
        Stoichiometry stoichiometry = engine.stoichiometry;
        for (int k = stoichiometry.first[j]; k < stoichiometry.first[j + 1]; k++) {
            int slot = stoichiometry.slot[k];
            if (bounds.cells[STRIDE * slot] >= WholeCounts.MOST) {
                bounds.store(run.slots);
                throw RunFailures.tooLarge(run, slot);
            }
            if (!add(STRIDE * slot, 0)) {
                bounds.recentre(slot);
            }
        }
        update();
    }

    /** Follows new intervals through to the table. It never fails, since an event may yet mend a bad rate. */
    private void update() {
        updates++;
        bounds.propagate();
        for (int node = bounds.nextStale(); node >= 0; node = bounds.nextStale()) {
            int j = node - graph.firstPropensity;
            if (bound(j)) {
                if (!suspects.isEmpty()) {
                    suspects.clear(j);
                }
            } else if (narrowedIn[j] == updates) {
                suspects.set(j);
            } else {
                narrowedIn[j] = updates;
                bounds.narrow(node);
                bounds.propagate();
            }
        }
    }

    /** Takes the bounds of a propensity from those of its arguments, and says whether they are sound. */
    private boolean bound(int j) {
        double[] cells = bounds.cells;
        int node = graph.firstPropensity + j;
        int rest = graph.first[node] + 2;
        boolean surely = true;
        for (int edge = rest + 1; edge < graph.first[node + 1]; edge++) {
            int at = STRIDE * graph.argument[edge];
            if (cells[at + PropensityBounds.UPPER] < bounds.weights[edge]) {
                setBounds(j, 0, 0);
                return true;
            }
            surely &= cells[at + PropensityBounds.LOWER] >= bounds.weights[edge];
        }
        double weight = bounds.weights[rest];
        int at = STRIDE * graph.argument[rest];
        double low = weight * cells[at + (weight < 0 ? PropensityBounds.UPPER : PropensityBounds.LOWER)];
        double high = weight * cells[at + (weight < 0 ? PropensityBounds.LOWER : PropensityBounds.UPPER)];
        double most = leaves(j, PropensityBounds.UPPER);
        if (most * low >= 0 && isSound(most * high)) {
            setBounds(j, surely ? low : 0, high);
            return true;
        }
        numbers[NUMBERS * j + HIGH] = high;
        return false;
    }

    private void setBounds(int j, double low, double high) {
        numbers[NUMBERS * j] = low;
        numbers[NUMBERS * j + HIGH] = high;
        records[WORDS * j + MISSES] = 0;
        boundChanged(j);
    }

    /** Fails if a suspect is indeed unsound, and otherwise gives it bounds or a shorter window. */
    private void examine(int j, double limit) {
        suspects.clear(j);
        double now = propensity(j, clock);
        double leaves = leaves(j, 0);
        boolean sound = isSound(now);
        now = sound ? now : asWritten(j, clock);
        double high = numbers[NUMBERS * j + HIGH];
        if (!graph.readsTime.get(graph.firstPropensity + j) || leaves == 0) {
            setBounds(j, leaves == 0 ? 0 : now / leaves, leaves == 0 ? 0 : now / leaves);
        } else if (leaves * high < Double.POSITIVE_INFINITY) {
            setBounds(j, 0, Math.max(0, high));
            // The window ends where the rate turns bad, so that this is reported only if the run gets that far.
            if (sound && !isSound(propensity(j, Math.nextDown(windowEnd)))) {
                windowEnd = RootSearch.first(clock, Math.nextDown(windowEnd), time -> !isSound(propensity(j, time)));
            }
        } else if (windowEnd - clock > 16 * Math.ulp(Math.max(1e-200, Math.abs(clock)))) {
            suspects.set(j);
            open((windowEnd - clock) / 2, limit);
        } else {
            throw run.dynamics.badRate(j, Double.POSITIVE_INFINITY, clock, run.slots);
        }
    }

    /** The propensity by the model's own arithmetic, which has the last word on whether any is unsound. */
    private double asWritten(int j, double time) {
        Propensities written = new Propensities(engine.rates(), run);
        written.bind(parameters);
        written.evaluate(time, run.slots);
        return written.values[j];
    }

    @Override
    public boolean holds() {
        return true;
    }

    @Override
    public double[] at(double time) {
        return run.slots;
    }
}
