package org.eyam.internal.simulate.delay;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.compile.Evaluator;
import org.eyam.internal.dynamics.DelaySlots;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.simulate.step.ConditionTracker;
import org.eyam.internal.simulate.step.FixedSteps;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;

/**
 * The past of the values that are lagged by one delay, for the method of steps. It records them along the trajectory, and a
 * delay later puts them in their slots. An exact or high-order method gets the pieces as they were. A method whose rates are
 * approximate within a step gets their mean over the step, which spares it a break for every earlier one. For one thread.
 */
final class LagHistory {
    /** Under a leaping method, a delay is resolved into this many steps at least. */
    static final int STEPS_IN_A_DELAY = 64;

    private static final int MOST_MEGABYTES = 500;

    /** What a piece takes besides its coefficients. */
    private static final int PIECE_BYTES = 64;

    /** A discontinuity that no comparison marks is closed in on by at most so many halvings in a step. */
    private static final int MOST_HALVINGS = 60;

    /** Four-point Gauss–Legendre quadrature on [0, 1], which is exact for the pieces' degree. */
    private static final double[] GAUSS_NODES = {
        0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263
    };

    private static final double[] GAUSS_WEIGHTS = {
        0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269
    };

    /** What a paused run remembers. Immutable. */
    record Snapshot(List<HistoryPiece> pieces, double loadedUntil) {}

    final ConditionTracker tracker;
    private final CompiledDelays.History compiled;
    private final RunState run;
    private final Evaluator before;
    private final FixedSteps grid;
    private final boolean holdsRates;
    private final boolean averaged;
    private final int terms;
    private final Deque<HistoryPiece> pieces = new ArrayDeque<>();
    private final double[][] samples;
    private final double[] values;
    private double delay;
    private double loadedUntil;
    private int halvingsLeft;

    LagHistory(CompiledDelays.History compiled, RunState run) {
        this.compiled = compiled;
        this.run = run;
        tracker = new ConditionTracker(compiled.values(), run.slots.length);
        before = compiled.before().evaluator();
        grid = new FixedSteps(run);
        holdsRates = run.settings.method().holdsRates();
        averaged = holdsRates || run.settings.method().step() == MethodDescription.StepRule.LONGEST;
        terms = run.dynamics.delays.terms;
        values = new double[compiled.before().size()];
        samples = new double[HistoryPiece.POINTS][values.length];
    }

    void bind(double[] parameters) {
        delay = Delays.length(compiled.group().node(), parameters, run);
        tracker.bind(parameters);
        before.bind(parameters);
    }

    Expr node() {
        return compiled.group().node();
    }

    double delay() {
        return delay;
    }

    /** Takes the values at the start for those before it. */
    void start() {
        pieces.clear();
        before.evaluate(run.time, run.slots, values);
        pieces.add(HistoryPiece.constant(run.time, later(run.time), values));
        loadedUntil = run.time;
    }

    private double later(double time) {
        return TimeGrid.at(time, delay, 1);
    }

    /** Until when the slots hold. */
    double nextTime() {
        return loadedUntil;
    }

    /** Takes the trajectory from the run's time up to another. */
    void record(Segment segment, double to) {
        if (delay == 0) {
            return;
        }
        if (averaged) {
            System.arraycopy(tracker.values(run.time, segment.at(run.time)), 0, values, 0, values.length);
            double[] last = holdsRates ? values : tracker.values(Math.nextDown(to), segment.at(to));
            for (int value = 0; value < values.length; value++) {
                values[value] = (values[value] + last[value]) / 2;
            }
            append(HistoryPiece.constant(known(), later(to), values));
            return;
        }
        halvingsLeft = MOST_HALVINGS;
        for (double from = run.time; from < to; ) {
            double end = tracker.pieceEnd(segment, from, to);
            if (tracker.steady(segment)) {
                append(HistoryPiece.constant(known(), later(end), tracker.values(from, segment.at(from))));
            } else {
                fit(segment, from, end);
            }
            from = end;
        }
    }

    /** The end of the last piece. */
    private double known() {
        return pieces.getLast().end();
    }

    private void fit(Segment segment, double from, double to) {
        for (int node = 0; node < samples.length; node++) {
            double time = Math.min(from + (HistoryPiece.NODES[node] + 1) / 2 * (to - from), Math.nextDown(to));
            System.arraycopy(tracker.values(time, segment.at(time)), 0, samples[node], 0, values.length);
        }
        HistoryPiece piece = HistoryPiece.through(known(), later(to), samples);
        boolean divisible = halvingsLeft > 0 && to - from > 1e-9 * delay;
        if (divisible && piece.isCoarse(10 * run.settings.tolerance().relative(), compiled.caps())) {
            halvingsLeft--;
            fit(segment, from, (from + to) / 2);
            fit(segment, (from + to) / 2, to);
        } else {
            append(piece);
        }
    }

    private void append(HistoryPiece piece) {
        if (piece.end() > piece.start()) {
            HistoryPiece joined =
                    pieces.getLast().joinedTo(piece, run.settings.tolerance().relative(), compiled.caps(), samples);
            if (joined != null) {
                pieces.removeLast();
            }
            pieces.add(joined == null ? piece : joined);
            if (pieces.size() * (PIECE_BYTES + 8.0 * piece.coefficients().length) > 1e6 * MOST_MEGABYTES) {
                throw new InputException(
                        node().kind(Place.class),
                        "the past that this delay must keep is over the limit of " + MOST_MEGABYTES
                                + " MB; use a method with fixed steps and a longer --dt, or a chain of stages in its place");
            }
        }
    }

    /** Fills the slots for the time to come if that is due, and says whether it was. */
    boolean load() {
        if (run.time < loadedUntil) {
            return false;
        }
        if (known() <= run.time && delay > 0) {
            // A longer delay has been bound since the last piece was made, so its values go on.
            Arrays.setAll(values, value -> pieces.getLast().at(value, known()));
            pieces.add(HistoryPiece.constant(known(), Math.max(later(run.time), Math.nextUp(run.time)), values));
        }
        while (pieces.size() > 1 && pieces.getFirst().end() <= run.time) {
            pieces.removeFirst();
        }
        HistoryPiece piece = averaged && delay > 0 ? mean() : pieces.getFirst();
        loadedUntil = delay > 0 ? piece.end() : Double.POSITIVE_INFINITY;
        DelaySlots.Group group = compiled.group();
        if (terms > 1) {
            run.slots[group.slot()] = (piece.start() + piece.end()) / 2;
            run.slots[group.slot() + 1] = piece.terms() == 1 ? 0 : 2 / (piece.end() - piece.start());
        }
        for (int value = 0; value < values.length; value++) {
            int slot = group.values().get(value).slot();
            int given = Math.min(terms, piece.terms());
            System.arraycopy(piece.coefficients(), piece.terms() * value, run.slots, slot, given);
            Arrays.fill(run.slots, slot + given, slot + terms, 0);
        }
        return true;
    }

    /** The means over the step that begins now. Every piece is constant under such a method. */
    private HistoryPiece mean() {
        if (holdsRates) {
            grid.restart();
        }
        double end = holdsRates ? grid.stepEnd() : Math.max(run.time + delay / STEPS_IN_A_DELAY, Math.nextUp(run.time));
        double[] first = pieces.getFirst().coefficients();
        System.arraycopy(first, 0, values, 0, values.length);
        for (HistoryPiece piece : pieces) {
            if (piece.start() >= end) {
                break;
            }
            double share = (Math.min(end, piece.end()) - piece.start()) / (end - run.time);
            for (int value = 0; value < values.length && piece.coefficients() != first; value++) {
                values[value] += share * (piece.coefficients()[value] - first[value]);
            }
        }
        return HistoryPiece.constant(run.time, end, values);
    }

    /** Multiplies the past of one value by a factor. */
    void scale(int value, double factor) {
        for (int left = pieces.size(); left > 0; left--) {
            pieces.add(pieces.removeFirst().scaled(value, factor));
        }
        int slot = compiled.group().values().get(value).slot();
        for (int power = 0; power < terms; power++) {
            run.slots[slot + power] *= factor;
        }
    }

    /**
     * How many have flowed into a stay and are still there.
     *
     * @param inflow the place of that flow among the values, which that of the cumulative hazard follows
     * @param hazard the cumulative hazard now
     */
    double survivors(int inflow, double hazard) {
        double total = 0;
        for (HistoryPiece piece : pieces) {
            double from = Math.max(run.time, piece.start());
            // The hazard is in an exponent, so a piece over which it rises much is taken in parts.
            double parts = Math.ceil(Math.min(
                    1000, 1 + 4 * Math.abs(piece.at(inflow + 1, piece.end()) - piece.at(inflow + 1, from))));
            double width = (piece.end() - from) / parts;
            for (int k = 0; k < parts * GAUSS_NODES.length && width > 0; k++) {
                int part = k / GAUSS_NODES.length;
                double time = from + (part + GAUSS_NODES[k % GAUSS_NODES.length]) * width;
                total += GAUSS_WEIGHTS[k % GAUSS_NODES.length]
                        * width
                        * piece.at(inflow, time)
                        * StrictMath.exp(piece.at(inflow + 1, time) - hazard);
            }
        }
        return total;
    }

    Snapshot snapshot() {
        return new Snapshot(List.copyOf(pieces), loadedUntil);
    }

    void restore(Snapshot snapshot) {
        pieces.clear();
        pieces.addAll(snapshot.pieces);
        loadedUntil = snapshot.loadedUntil;
    }
}
