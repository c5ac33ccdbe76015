package org.eyam.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.eyam.internal.kernel.Columns;
import org.eyam.internal.kernel.Counts;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Lane;
import org.eyam.internal.kernel.LaneProgram;
import org.eyam.internal.kernel.LaneTape;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Rewriter;
import org.eyam.internal.model.Scenario;
import org.eyam.internal.random.RandomStream;

/**
 * Runs of a binomial chain that take their steps together, held as one array for each slot. Each gets the draws that a
 * {@link Run} would give it, unless it meets a bad rate, a capped probability or a huge count: then it is no longer
 * {@link #isSound}, and the caller makes it again singly. For one thread.
 */
public final class Crowd {
    /** Enough to fill the lanes after the draws are sorted by method, and few enough for the nearest caches. */
    public static final int SIZE = 512;

    /** From below this, one step cannot take a count past 2^53 unless it draws huge Poisson numbers. */
    private static final double MOST_COUNTED = Counts.MOST / 0x1p16;

    private final BinomialChain chain;
    private final Dynamics dynamics;
    private final RunState state;
    private final Grid grid;
    private final Columns chances;
    private final Streams streams = new Streams(SIZE);
    private final BinomialLanes binomials = new BinomialLanes(streams);
    private final double[][] slots;
    /** What {@link #chances} writes. */
    private final double[][] drawn;

    private final double[][] firings;

    private final double[] faults = new double[SIZE];
    /** The sources whose cap has been warned of. */
    private final BitSet warned = new BitSet();

    public Crowd(Plan plan, Tuning tuning, List<LaneProgram> programs) {
        chain = (BinomialChain) plan.engine;
        dynamics = plan.dynamics;
        state = new RunState(dynamics, tuning, plan.timeline.clock());
        grid = new Grid(state);
        chances = new Columns(programs.get(0));
        slots = new double[dynamics.slots()][SIZE];
        drawn = new double[1 + chain.sources.length + chain.jumps.count()][SIZE];
        firings = new double[chain.jumps.count()][SIZE];
    }

    /** Whether a crowd can make a plan's runs. */
    public static boolean suits(Plan plan) {
        FlatModel model = plan.dynamics.model();
        return plan.engine instanceof BinomialChain chain
                && chain.sources.length > 0
                && chain.jumps.areModest()
                && chain.guardedRates.cost() <= LaneWarmUp.MOST_INSTRUCTIONS
                && model.events().isEmpty()
                && model.stops().isEmpty()
                && plan.dynamics.continuous().isEmpty()
                && plan.measures.kinds.length == 0;
    }

    /**
     * The code that reads the slots, and writes after them: how many chances were capped, or NaN for a fault; each source's chance of leaving; and for each
     * transition its share of those who are still to leave, or its rate if it has no source. Then come the time and the step.
     */
    static List<LaneProgram> programs(Plan plan) {
        BinomialChain chain = (BinomialChain) plan.engine;
        int firstOut = plan.dynamics.slots();
        int time = firstOut + 1 + chain.sources.length + chain.jumps.count();
        LaneTape tape = new LaneTape();
        Lane h = Lane.row(tape, time + 1);
        Lane zero = h.of(0);
        Lane fault = zero;
        Lane capped = zero;
        List<Lane> rates = new ArrayList<>();
        for (Expr rate :
                new Rewriter(node -> node.op() == Op.TIME ? Expr.state(time) : node).apply(plan.dynamics.rates(true))) {
            Lane value = h.of(tape.value(rate)).plus(0);
            fault = fault.plus(value.negative()).plus(value.minus(value));
            rates.add(value);
        }
        int shares = firstOut + 1 + chain.sources.length;
        for (int s = 0; s < chain.sources.length; s++) {
            Lane together = zero;
            for (int k = chain.exits[s].length - 1; k >= 0; k--) {
                Lane rate = rates.get(chain.exits[s][k]);
                together = together == zero ? rate : together.plus(rate);
                if (together != rate) {
                    rate.ifEqual(together, h.of(1), rate.over(together)).store(shares + chain.exits[s][k]);
                }
            }
            Lane exposure = zero.ifLess(
                    together, together.over(Lane.row(tape, chain.sources[s])).times(h), zero);
            Lane chance = chain.leaving(exposure);
            fault = fault.plus(chance.minus(chance));
            capped = capped.plus(chance.from(1).negative());
            chance.store(firstOut + 1 + s);
        }
        for (int j : chain.unsourced) {
            rates.get(j).store(shares + j);
        }
        for (int slot = 0; slot < firstOut; slot++) {
            fault = fault.plus(Lane.row(tape, slot).from(MOST_COUNTED).negative());
        }
        fault.ifEqual(zero, capped, h.of(Double.NaN)).store(firstOut);
        List<LaneProgram> programs = new ArrayList<>(List.of(tape.compile(time + 2, 0)));
        programs.addAll(BinomialKernels.ALL);
        return programs;
    }

    /** Takes the numbers for the runs to come. */
    public void bind(Scenario scenario) {
        double[] parameters = dynamics.parameters(scenario);
        state.start = dynamics.start(scenario, true);
        state.startTime = scenario.startTime();
        state.clock.bind(parameters);
        chances.bind(parameters);
        warned.clear();
    }

    /** Slot s of run i is {@code slots()[s][i]}. */
    public double[][] slots() {
        return slots;
    }

    /** Puts every run in the starting state, and returns its time. */
    public double fillWithStart() {
        for (int slot = 0; slot < slots.length; slot++) {
            Arrays.fill(slots[slot], state.start[slot]);
        }
        return state.startTime;
    }

    /** Gives a run its stream, and makes it sound. */
    public void seed(int run, long seed, long number) {
        state.random.seed(seed, number);
        streams.save(run, state.random);
        faults[run] = 0;
    }

    /** Continues a run's stream in another. */
    public void copyStream(int run, RandomStream into) {
        streams.load(run, into);
    }

    public boolean isSound(int run) {
        return faults[run] == 0;
    }

    /** Takes the first {@code count} runs through all the steps that end by a time, and returns where the last ended. */
    public double advance(double from, double to, int count) {
        state.time = from;
        double limit = from;
        while (state.time < to) {
            if (state.time == limit) {
                limit = state.clock.nextBreak(state.time, state.start);
                grid.restart();
            }
            double end = grid.end(limit);
            double h = grid.length(state.time, end);
            prepare(h, count);
            if (end > to) {
                break;
            }
            step(h, count);
            state.time = end;
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        return state.time;
    }

    private void prepare(double h, int count) {
        chances.fill(slots.length + drawn.length, state.time);
        chances.fill(slots.length + drawn.length + 1, h);
        chances.run(slots, drawn, count);
        for (int i = 0; i < count; i++) {
            if (drawn[0][i] != 0) {
                attend(i);
            }
        }
    }

    private void attend(int run) {
        for (int s = 0; s < chain.sources.length; s++) {
            if (drawn[1 + s][run] == BinomialChain.CAPPED) {
                drawn[1 + s][run] = 1;
                faults[run] += warned.get(s) ? 0 : 1;
            }
        }
        if (Double.isNaN(drawn[0][run])) {
            faults[run] = 1;
            for (double[] column : drawn) {
                column[run] = 0;
            }
            for (double[] column : slots) {
                column[run] = 0;
            }
        }
    }

    /** Takes the subjects of warnings that a run has given. Only the first run's are reported, so later ones stay sound. */
    void tolerate(Set<String> subjects) {
        for (int s = 0; s < chain.sources.length; s++) {
            if (subjects.contains(
                    dynamics.model().states().get(chain.sources[s]).name())) {
                warned.set(s);
            }
        }
    }

    private void step(double h, int count) {
        int shares = 1 + chain.sources.length;
        for (int s = 0; s < chain.sources.length; s++) {
            int[] ways = chain.exits[s];
            double[] left = firings[ways[ways.length - 1]];
            binomials.sample(slots[chain.sources[s]], drawn[1 + s], left, count);
            for (int k = 0; k < ways.length - 1; k++) {
                binomials.sample(left, drawn[shares + ways[k]], firings[ways[k]], count);
                add(left, -1, firings[ways[k]], count);
            }
        }
        if (chain.unsourced.length > 0) {
            drawUnsourced(h, count, shares);
        }
        Jumps jumps = chain.jumps;
        for (int j = 0; j < firings.length; j++) {
            for (int k = jumps.first[j]; k < jumps.first[j + 1]; k++) {
                add(slots[jumps.slot[k]], jumps.amount[k], firings[j], count);
            }
        }
    }

    private static void add(double[] to, double times, double[] column, int count) {
        for (int i = 0; i < count; i++) {
            to[i] += times * column[i];
        }
    }

    private void drawUnsourced(double h, int count, int shares) {
        double[] rates = new double[firings.length];
        double[] fired = new double[firings.length];
        double[] left = new double[slots.length];
        for (int i = 0; i < count; i++) {
            for (int slot = 0; slot < slots.length; slot++) {
                state.slots[slot] = slots[slot][i];
            }
            for (int j = 0; j < fired.length; j++) {
                rates[j] = drawn[shares + j][i];
                fired[j] = firings[j][i];
            }
            copyStream(i, state.random);
            chain.drawUnsourced(state, rates, h, fired, left);
            streams.save(i, state.random);
            for (int j : chain.unsourced) {
                firings[j][i] = fired[j];
                faults[i] += fired[j] > MOST_COUNTED ? 1 : 0;
            }
        }
    }
}
