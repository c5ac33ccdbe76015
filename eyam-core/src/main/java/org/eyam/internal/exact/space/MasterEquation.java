package org.eyam.internal.exact.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.eyam.error.InputException;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.exact.forward.Collocation;
import org.eyam.internal.exact.forward.ProbabilityAccumulator;
import org.eyam.internal.exact.forward.ProbabilityVector;
import org.eyam.internal.exact.forward.TimeVaryingUniformisation;
import org.eyam.internal.exact.forward.TransitionCache;
import org.eyam.internal.exact.forward.Uniformisation;
import org.eyam.internal.exact.forward.WorkLimit;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Solves the master equation (Kolmogorov's forward equation) of a model, through its events and the breaks of its rates. For one
 * thread.
 */
public final class MasterEquation {
    /** Past this many transitions, a chain in discrete time is stepped without caching them. */
    private static final int MOST_REMEMBERED = 4_000_000;

    /** The states that come first in a step may cost this many times the average. */
    private static final double UNEVEN = 10;

    final StateSpace space;
    final EventTimetable timetable;
    final ChainSetup setup;
    ProbabilityVector distribution;
    double time;
    /** The first break of any state that has been met since the last one. */
    private double horizon;

    private final StateTransitions rules;
    private final TransitionCache cache;
    private final WorkLimit workLimit;
    /** Weights whose sum every transition raises, or null if the chain may have cycles. */
    private final long @Nullable [] levels;

    private final ProbabilityAccumulator accumulator = new ProbabilityAccumulator();
    private final double[] state;
    private final Uniformisation uniformisation;
    private final @Nullable TimeVaryingUniformisation timeVarying;
    private final @Nullable Collocation collocation;
    private final double startTime;
    /** Whether the states have too many transitions to cache. */
    private boolean streaming;

    private double carried;
    private double lost;
    private boolean resting;

    /** @param trackIdle whether distributions are to say how long the chain has been at rest */
    public MasterEquation(ChainSetup setup, StateTransitions rules, boolean trackIdle, double mostWork) {
        this.setup = setup;
        this.rules = rules;
        state = rules.newState();
        space = new StateSpace(setup, rules, setup.scenario().startTime());
        timetable = new EventTimetable(rules, setup);
        workLimit = new WorkLimit(mostWork, () -> StateCountEstimate.requireWithinLimit(setup, space));
        cache = new TransitionCache((number, sink) -> {
            workLimit.add(150.0 * (1 + rules.propensities.size()));
            space.listTransitions(number, sink);
        });

        if (timetable.breaksDependOnState()) {
            space.watcher = this::watch;
        }
        startTime = setup.scenario().startTime();
        uniformisation = new Uniformisation(cache, workLimit);
        TimeVaryingRates varyingRates =
                timetable.timeVaryingRates && !setup.isDiscrete() ? new TimeVaryingRates(rules, space.states) : null;
        space.varyingRates = varyingRates;
        timeVarying = varyingRates == null ? null : new TimeVaryingUniformisation(cache, varyingRates, workLimit);
        levels = ChainStructure.levels(rules);
        collocation = levels == null || setup.isDiscrete() || timetable.timeVaryingRates ? null : collocation(levels);
        distribution = ProbabilityVector.at(space.states.number(rules.start(setup.scenario())), trackIdle);
        arrive(startTime);
    }

    private Collocation collocation(long[] weights) {
        int[] rises = new int[rules.propensities.size()];
        Arrays.setAll(rises, j -> (int) ChainStructure.rise(rules.stoichiometry, j, weights));
        return new Collocation(cache, workLimit, number -> level(number, weights), rises);
    }

    /** Tells a listener, now and then, the time that {@link #advance} has reached. */
    public void tell(DoubleConsumer listener) {
        workLimit.watcher = covered -> listener.accept(time + covered);
    }

    public StateSpace space() {
        return space;
    }

    public ProbabilityVector distribution() {
        return distribution;
    }

    /** Whether rates change between breaks, which limits how small an error can be asked for. */
    public boolean timeVaryingRates() {
        return timeVarying != null;
    }

    private long level(int number, long[] weights) {
        space.states.read(number, state);
        long level = 0;
        for (int slot = 0; slot < weights.length; slot++) {
            level += weights[slot] * (long) state[slot];
        }
        return level;
    }

    private void watch(double[] met) {
        if (!setup.isDiscrete()) {
            horizon = Math.min(horizon, timetable.nextBreak(time, met));
        } else if (!rules.hasEnded(met) && space.arrival < horizon && timetable.nextBreak(time, met) != horizon) {
            throw new InputException("the times at which this model's rates change differ from run to run, and so would"
                    + " the lengths of its steps; use --method ssa, or `eyam simulate`");
        }
    }

    /** The next time at which an event is due or the rates break, or infinity. */
    double nextChange() {
        return Math.min(horizon, timetable.nextEvent(time));
    }

    /**
     * Moves the distribution on to a time; with a fixed step, to the end of the last step by then.
     *
     * @param end how far the job will go in all
     * @param errorBudget how much may be added to the distribution's error
     */
    public void advance(double target, double end, double errorBudget) {
        double spare = errorBudget;
        while (time < target) {
            double before = distribution.error();
            double from = time;
            double change = nextChange();
            double beyond = Math.max(0, Math.min(end, change) - target);
            if (!setup.isDiscrete()) {
                double to = Math.min(target, change);
                propagate(to, beyond, spare * Math.max((to - from) / (target - from), 1e-4) * (to < target ? 0.9 : 1));
            } else if (!step(target, change, beyond, spare)) {
                return;
            }
            spare = Math.max(spare - (distribution.error() - before), errorBudget * 1e-3);
        }
    }

    private void propagate(double to, double beyond, double errorBudget) {
        space.time = time;
        space.arrival = time;
        ProbabilityVector after = null;
        if (timeVarying != null) {
            after = timeVarying.propagate(distribution, time, to, errorBudget);
        } else if (collocation != null) {
            after = collocation.propagate(distribution, to - time, errorBudget);
        }
        if (after == null) {
            after = uniformisation.propagate(distribution, to - time, beyond, errorBudget);
        }
        // A state that was met on the way may have an earlier break, and then this flow is done again up to it.
        if (to <= horizon) {
            distribution = after;
            if (to == nextChange()) {
                arrive(to);
            }
            time = to;
        }
    }

    /** Takes one step or a run of equal ones, and says whether there was room for any. */
    private boolean step(double target, double change, double beyond, double errorBudget) {
        double dt = setup.dt();
        double index = TimeGrid.firstAfter(startTime, dt, time);
        double to = Math.min(change, TimeGrid.at(startTime, dt, index));
        if (to > target) {
            return false;
        }
        if (!(to > time && index < WholeCounts.MOST / 8)) {
            throw new InputException("--dt " + Numbers.brief(dt) + " is too short for steps to be told apart at time "
                    + Numbers.brief(time) + "; use a longer one, or --method ssa");
        }
        boolean whole = time == TimeGrid.at(startTime, dt, index - 1) && to == TimeGrid.at(startTime, dt, index);
        space.time = time;
        space.arrival = time;
        space.step = whole ? dt : to - time;
        double perStep = errorBudget * Math.min(1, Math.max(dt, to - time) / (target - time)) / 2;
        if (whole && to < change && !timetable.timeVaryingRates && !streaming) {
            double last = TimeGrid.firstAfter(startTime, dt, Math.min(target, change)) - 1;
            last -= TimeGrid.at(startTime, dt, last) >= change ? 1 : 0;
            double count = last - index + 1;
            space.cutoff = perStep * 1e-9;
            ProbabilityVector after =
                    uniformisation.steps(distribution, count, dt, beyond / dt, count * perStep, MOST_REMEMBERED);
            streaming = after == null;
            if (after != null) {
                distribution = after;
                time = TimeGrid.at(startTime, dt, last);
            }
        } else {
            space.arrival = to;
            space.due = timetable.due(to);
            space.merging = false;
            // A chain without cycles may soon come to rest, so only the step in hand is sure to be paid for.
            stream(perStep, levels == null ? Math.max(1, (target + beyond - time) / dt) : 1);
            space.merging = true;
            space.due = new BitSet();
            time = to;
            if (to == change) {
                openStretch();
            }
        }
        return true;
    }

    /**
     * One step in discrete time, which caches no transitions and lists fewer for the less likely states.
     *
     * @param steps how many such steps lie ahead, this one included
     */
    private void stream(double errorBudget, double steps) {
        lost = 0;
        double work = 0;
        for (int i = 0; i < distribution.size(); i++) {
            int from = distribution.states()[i];
            double mass = distribution.mass()[i];
            double idle = distribution.idleAt(i) + mass * space.step;
            carried = 0;
            resting = distribution.tracksIdle();
            // Every branch of the outcomes may leave two tails out.
            space.cutoff = Math.min(1e-4, errorBudget / 2 / distribution.size() / mass)
                    / Math.pow(200, rules.propensities.size() - 1)
                    / 2;
            space.listTransitions(from, (target, weight, transition) -> {
                carried++;
                if (target == TransitionCache.LOST) {
                    lost += mass * weight;
                } else if (target >= 0) {
                    boolean rests = resting && weight == 1 && samePopulations(from, target);
                    accumulator.add(target, mass * weight, rests ? idle : 0);
                }
            });
            workLimit.add(100 + 10 * carried);
            work += 100 + 10 * carried;
            workLimit.expect(steps, distribution.size(), Math.max(work, work / (i + 1) * distribution.size() / UNEVEN));
        }
        distribution = accumulator.take(distribution.tracksIdle(), distribution.error() + lost, errorBudget / 2);
    }

    /** Runs what is due at a time in every state. */
    private void arrive(double now) {
        time = now;
        BitSet due = timetable.due(now);
        replace(slots -> rules.settle(now, slots, due, passed -> {}));
        openStretch();
    }

    private void openStretch() {
        cache.forget();
        horizon = Double.POSITIVE_INFINITY;
        for (int i = 0;
                i < (timetable.breaksDependOnState() ? distribution.size() : Math.min(1, distribution.size()));
                i++) {
            horizon = Math.min(
                    horizon,
                    timetable.nextBreak(time, space.states.read(distribution.states()[i], state)));
        }
    }

    /** Sets every {@code count} back to 0, as at a row. */
    public void resetCounts(double row) {
        Dynamics dynamics = rules.dynamics;
        if (dynamics.firstCounter() < dynamics.slots()) {
            replace(slots -> {
                for (int slot = dynamics.firstCounter(); slot < dynamics.slots(); slot++) {
                    slots[slot] = dynamics.resets(slot, row) ? 0 : slots[slot];
                }
            });
        }
    }

    /** Goes back to an earlier distribution, and forgets the transitions, since other states may now be wanted. */
    void rewind(ProbabilityVector earlier, double then) {
        distribution = earlier;
        time = then;
        openStretch();
    }

    private void replace(Consumer<double[]> change) {
        workLimit.add(50.0 * distribution.size() + 1000);
        for (int i = 0; i < distribution.size(); i++) {
            int from = distribution.states()[i];
            change.accept(space.states.read(from, state));
            int to = space.states.number(state);
            accumulator.add(
                    to,
                    distribution.mass()[i],
                    distribution.tracksIdle() && samePopulations(from, to) ? distribution.idleAt(i) : 0);
        }
        distribution = accumulator.take(distribution.tracksIdle(), distribution.error(), 0);
    }

    /** Whether going from one state to another leaves the chain at rest. Meeting the target is a change. */
    private boolean samePopulations(int from, int to) {
        double[] a = space.states.read(from, rules.newState());
        double[] b = space.states.read(to, rules.newState());
        int count = setup.model().states().size();
        return Arrays.equals(a, 0, count, b, 0, count) && rules.hasHit(a) == rules.hasHit(b);
    }
}
