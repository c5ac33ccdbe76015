package org.eyam.internal.simulate.leap;

import java.util.Arrays;
import org.eyam.internal.dynamics.WholeCounts;
import org.eyam.internal.random.PoissonSampler;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.simulate.step.RunFailures;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;

/** The steps of a {@link LeapEngine} method: a leap, which ends early if one of the other transitions fires. */
final class LeapStepper implements Stepper {
    /** A leap that would hold fewer events than this costs more than firing them singly. */
    private static final double FEWEST = 4;

    private static final int NONE = -1;

    private final LeapEngine engine;
    private final Stoichiometry stoichiometry;
    private final RunState run;
    private final boolean whole;
    private final double worthwhile;
    private final LeapSelection field;
    private final LeapBridge bridge;
    private final NegativeRates negativeRates;

    /** By transition, in paired runs; otherwise there are none, and all draw from the run's stream. */
    private final UnitProcess[] processes;

    /** Gives each leap's bridge its key. Paired runs make different numbers of leaps, which must not shift their shared noise. */
    private final RandomStream keys;

    private final double[] firings;
    private final double[] partial;
    private final double[] landing;
    private final double[] landingRates;
    private final double[] state;
    private double[] parameters = {};
    private double lastLength;
    private boolean ratesKnown;
    private boolean holds;
    private boolean leapt;
    private double end;
    private double span;
    private long key;
    private int single;

    /** @param worthwhile with fewer events than this to expect in a leap, {@link #plan} declines it and gives NaN */
    LeapStepper(LeapEngine engine, RunState run, double worthwhile) {
        this.worthwhile = worthwhile;
        this.engine = engine;
        this.stoichiometry = engine.stoichiometry;
        this.run = run;
        whole = engine.counts();
        field = new LeapSelection(engine, run);
        bridge = new LeapBridge(field, whole);
        negativeRates = new NegativeRates(run, stoichiometry, field);
        processes = new UnitProcess[engine.paired ? stoichiometry.count() : 0];
        Arrays.setAll(processes, j -> new UnitProcess(whole));
        keys = engine.paired ? new RandomStream() : run.random;
        firings = new double[stoichiometry.count()];
        partial = new double[stoichiometry.count()];
        landing = new double[run.slots.length];
        landingRates = new double[engine.slopes.size()];
        state = new double[run.slots.length];
    }

    @Override
    public void bind(double[] values) {
        parameters = values;
        field.bind(values);
    }

    @Override
    public void reset() {
        lastLength = engine.still ? Double.POSITIVE_INFINITY : 1;
        negativeRates.reset();
        field.reset();
        if (engine.paired) {
            long shared = run.random.nextLong();
            keys.seed(shared, -1);
            for (int j = 0; j < processes.length; j++) {
                processes[j].start(shared, j);
            }
        }
    }

    @Override
    public void restart() {
        ratesKnown = false;
        negativeRates.restart();
    }

    @Override
    public double plan(double limit) {
        if (!ratesKnown) {
            field.evaluate(run.time, run.slots, field.k[0]);
        }
        checkRates();
        double leapRate = field.partition();
        double length = leapRate > 0 ? field.longest() : Double.POSITIVE_INFINITY;
        if (worthwhile > 0 && !(leapRate * expectedLength(length) >= worthwhile)) {
            return Double.NaN;
        }
        double cap = Math.min(2 * lastLength, Double.isNaN(run.settings.dt()) ? Double.MAX_VALUE : run.settings.dt());
        while (true) {
            if (whole && leapRate * Math.min(length, engine.still ? cap : length) < FEWEST) {
                Arrays.fill(field.leaping, false);
                leapRate = 0;
                length = Double.POSITIVE_INFINITY;
            }
            if (leapRate == 0 && engine.still) {
                holds = true;
                lastLength *= 1.25;
                return engine.paired ? planNextReaction(limit) : planSingle(limit);
            }
            double h = run.discontinuities.resolve(run.time, Math.min(length, cap), run.slots);
            double to = Math.min(limit, Math.max(run.time + h, Math.nextUp(run.time)));
            boolean shortest = h <= 8 * Math.ulp(Math.max(1e-200, Math.abs(run.time)));
            if ((field.predict(to - run.time, Math.nextDown(limit)) || shortest) && leap(to, limit)) {
                lastLength = h;
                return end;
            }
            if (shortest) {
                throw RunFailures.stuck(run, parameters, to, field.lastStage());
            }
            cap = (to - run.time) / 2;
            length = leapRate > 0 ? Math.min(length, cap) : length;
            lastLength = cap;
        }
    }

    /** How long a leap that may be so long will last, if the first transition that fires singly ends it. */
    private double expectedLength(double longest) {
        double singly = 0;
        for (int j = 0; j < firings.length; j++) {
            singly += field.leaping[j] ? 0 : field.k[0][j];
        }
        double length = Math.min(longest, 1 / singly);
        return run.settings.dt() < length ? run.settings.dt() : length;
    }

    private void checkRates() {
        double[] rates = field.k[0];
        for (int j = 0; j < firings.length; j++) {
            double rate = rates[j];
            if (rate >= 0 && rate < Double.POSITIVE_INFINITY) {
                continue;
            }
            if (!Double.isFinite(rate) || whole && !isSoundWhenSettled(j)) {
                throw run.dynamics.badRate(j, rate, run.time, run.slots);
            }
            rates[j] = whole ? 0 : rate;
        }
        if (!whole) {
            negativeRates.mend(rates);
        }
    }

    private boolean isSoundWhenSettled(int transition) {
        field.evaluate(run.time, Propensities.settled(run, run.slots), landingRates);
        return landingRates[transition] >= 0;
    }

    /** One event of the exact method. */
    private double planSingle(double limit) {
        double total = 0;
        for (int j = 0; j < firings.length; j++) {
            partial[j] = field.k[0][j];
            total += partial[j];
        }
        double next = run.time + run.random.exponential() / total;
        single = next < limit ? pickSingle(total) : NONE;
        end = Math.min(next, limit);
        return end;
    }

    /** The same in a paired run. If an event forestalls it, what is left of each process is as good from the earlier time. */
    private double planNextReaction(double limit) {
        double[] rates = field.k[0];
        double wait = limit - run.time;
        single = NONE;
        for (int j = 0; j < processes.length; j++) {
            if (rates[j] > 0 && processes[j].gap() < wait * rates[j]) {
                wait = processes[j].gap() / rates[j];
                single = j;
            }
        }
        for (int j = 0; j < processes.length; j++) {
            if (j == single) {
                processes[j].pass();
            } else if (rates[j] > 0) {
                processes[j].approach(rates[j] * wait);
            }
        }
        end = single == NONE ? limit : Math.min(limit, run.time + wait);
        return end;
    }

    /** Ends the span at the first firing of a transition that does not leap, if there is one. */
    private void drawSingle() {
        double hazard = field.hazard(1);
        double wait = hazard > 0 ? run.random.exponential() : Double.POSITIVE_INFINITY;
        if (wait < hazard) {
            span = RootSearch.root(0, 1, fraction -> field.hazard(fraction) - wait);
            double total = 0;
            for (int j = 0; j < firings.length; j++) {
                partial[j] = field.leaping[j] ? 0 : field.rate(j, span);
                total += partial[j];
            }
            single = pickSingle(total);
        }
    }

    /** The same in a paired run. */
    private void drawNextReaction() {
        for (int j = 0; j < processes.length; j++) {
            if (!field.leaping[j] && field.gained(j, span) > processes[j].gap()) {
                int transition = j;
                double gap = processes[j].gap();
                span = RootSearch.root(0, span, fraction -> field.gained(transition, fraction) - gap);
                single = j;
            }
        }
        for (int j = 0; j < processes.length; j++) {
            if (j == single) {
                processes[j].pass();
            } else if (!field.leaping[j]) {
                processes[j].approach(Math.max(0, field.gained(j, span)));
            }
        }
    }

    private double drawFirings(int transition, double mean) {
        if (engine.paired && mean < Double.POSITIVE_INFINITY) {
            return processes[transition].leap(mean);
        }
        return whole ? PoissonSampler.sample(run.random, mean) : mean + Math.sqrt(mean) * run.random.normal();
    }

    private int pickSingle(double total) {
        return total > 0 ? Propensities.pick(partial, run.random.uniform() * total) : NONE;
    }

    /** Draws the leap, and says whether it lands where the exact method could. */
    private boolean leap(double to, double limit) {
        holds = false;
        span = 1;
        single = NONE;
        if (engine.paired) {
            drawNextReaction();
        } else {
            drawSingle();
        }
        end = span == 1 ? to : Math.min(to, run.time + span * (to - run.time));
        leapt = false;
        for (int j = 0; j < firings.length; j++) {
            double mean = field.leaping[j] ? Math.max(0, field.gained(j, span)) : 0;
            if (whole && mean > WholeCounts.MOST) {
                return false;
            }
            firings[j] = drawFirings(j, mean);
            leapt |= firings[j] != 0;
        }
        key = keys.nextLong();
        if (!land(firings, span, landing) && whole) {
            return false;
        }
        for (int at = 0; at < stoichiometry.slot.length && whole; at++) {
            if (landing[stoichiometry.slot[at]] >= WholeCounts.MOST && stoichiometry.amount[at] > 0) {
                throw RunFailures.tooLarge(run, stoichiometry.slot[at]);
            }
        }
        field.evaluate(Math.min(end, Math.nextDown(limit)), landing, landingRates);
        for (int j = 0; j < firings.length && whole && engine.still; j++) {
            if (!(landingRates[j] >= 0)) {
                return false;
            }
        }
        return true;
    }

    /** The state after some firings. If they would leave a population negative, it says so and fires only what is there. */
    private boolean land(double[] times, double fraction, double[] out) {
        field.flow(fraction, out);
        for (int j = 0; j < times.length; j++) {
            stoichiometry.apply(j, times[j], out);
        }
        boolean sound = true;
        for (int slot : stoichiometry.slot) {
            sound &= out[slot] >= 0 || out[slot] >= run.slots[slot] || isContinuous(slot);
        }
        if (!sound) {
            field.flow(fraction, out);
            for (int j = 0; j < times.length; j++) {
                double possible = stoichiometry.affordable(j, times[j], out);
                stoichiometry.apply(j, whole ? Math.floor(possible) : possible, out);
            }
            // Emptying a population by thirds can leave a rounding error.
            for (int slot : stoichiometry.slot) {
                out[slot] = out[slot] < 0 && run.slots[slot] >= 0 && !isContinuous(slot) ? 0 : out[slot];
            }
        }
        return sound;
    }

    private boolean isContinuous(int slot) {
        return Arrays.binarySearch(engine.continuous, slot) >= 0;
    }

    @Override
    public void commit(double time, boolean cut) {
        ratesKnown = !holds && time == end && single == NONE;
        if (!holds) {
            run.set(at(time));
            System.arraycopy(landingRates, 0, field.k[0], 0, landingRates.length);
        }
        if (single != NONE && time == end && (holds || stoichiometry.affordable(single, 1, run.slots) == 1)) {
            stoichiometry.fire(single, 1, run);
        }
    }

    @Override
    public boolean holds() {
        return holds;
    }

    @Override
    public boolean rough() {
        return !holds && leapt;
    }

    @Override
    public double[] at(double time) {
        if (holds || time <= run.time && time != end) {
            return run.slots;
        }
        if (time == end) {
            return landing;
        }
        double point = (time - run.time) / (end - run.time);
        // The quarters, which measures and conditions sample, need only two halvings if they are met exactly.
        double quarter = Math.rint(4 * point) / 4;
        point = Math.abs(point - quarter) < 1e-9 && quarter % 1 != 0 ? quarter : point;
        for (int j = 0; j < firings.length; j++) {
            partial[j] = bridge.before(key, j, firings[j], span, point, (run.time - run.startTime) / (end - run.time));
        }
        land(partial, span * point, state);
        return state;
    }
}
