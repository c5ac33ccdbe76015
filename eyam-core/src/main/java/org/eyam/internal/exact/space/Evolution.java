package org.eyam.internal.exact.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.eyam.error.InputException;
import org.eyam.internal.exact.forward.Collocation;
import org.eyam.internal.exact.forward.Effort;
import org.eyam.internal.exact.forward.Gatherer;
import org.eyam.internal.exact.forward.Gliding;
import org.eyam.internal.exact.forward.Law;
import org.eyam.internal.exact.forward.Moves;
import org.eyam.internal.exact.forward.Uniformisation;
import org.eyam.internal.kernel.Counts;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.model.Times;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The law of a model's chain as time goes on, through its events and the breaks of its rates. For one thread.
 */
public final class Evolution {
    /** Past this many moves, a chain in discrete time is better stepped without remembering them. */
    private static final int MOST_REMEMBERED = 4_000_000;

    /** The states that come first in a step may cost this many times the average. */
    private static final double UNEVEN = 10;

    final Space space;
    final Timetable timetable;
    final Setup setup;
    Law law;
    double time;
    /** The first break of any state that has been met since the last one. */
    private double horizon;

    private final Rules rules;
    private final Moves moves;
    private final Effort effort;
    /** Weights whose sum every jump raises, or null if the chain may have cycles. */
    private final long @Nullable [] levels;

    private final Gatherer gatherer = new Gatherer();
    private final double[] state;
    private final Uniformisation uniformisation;
    private final @Nullable Gliding gliding;
    private final @Nullable Collocation collocation;
    private final double startTime;
    /** Whether the states have too many moves to remember. */
    private boolean streaming;

    private double carried;
    private double lost;
    private boolean resting;

    /** @param trackIdle whether laws are to say how long the chain has been at rest */
    public Evolution(Setup setup, Rules rules, boolean trackIdle, double mostWork) {
        this.setup = setup;
        this.rules = rules;
        state = rules.blank();
        space = new Space(setup, rules, setup.scenario().startTime());
        timetable = new Timetable(rules, setup);
        effort = new Effort(mostWork, () -> Census.requireRoom(setup, space));
        moves = new Moves((number, sink) -> {
            effort.add(150.0 * (1 + rules.rates.size()));
            space.tell(number, sink);
        });

        if (timetable.isPersonal()) {
            space.watcher = this::watch;
        }
        startTime = setup.scenario().startTime();
        uniformisation = new Uniformisation(moves, effort);
        Forcing forcing = timetable.glides && !setup.isDiscrete() ? new Forcing(rules, space.states) : null;
        space.forcing = forcing;
        gliding = forcing == null ? null : new Gliding(moves, forcing, effort);
        levels = Structure.levels(rules);
        collocation = levels == null || setup.isDiscrete() || timetable.glides ? null : collocation(levels);
        law = Law.at(space.states.number(rules.start(setup.scenario())), trackIdle);
        arrive(startTime);
    }

    private Collocation collocation(long[] weights) {
        int[] rises = new int[rules.rates.size()];
        Arrays.setAll(rises, j -> (int) Structure.rise(rules, j, weights));
        return new Collocation(moves, effort, number -> level(number, weights), rises);
    }

    public Space space() {
        return space;
    }

    public Law law() {
        return law;
    }

    /** Whether rates change between breaks, which limits how small an error can be asked for. */
    public boolean glides() {
        return gliding != null;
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
     * Moves the law on to a time; with a fixed step, to the end of the last step by then.
     *
     * @param end how far the job will go in all
     * @param allowance how much may be added to the law's error
     */
    public void advance(double target, double end, double allowance) {
        double spare = allowance;
        while (time < target) {
            double before = law.error();
            double from = time;
            double change = nextChange();
            double beyond = Math.max(0, Math.min(end, change) - target);
            if (!setup.isDiscrete()) {
                double to = Math.min(target, change);
                flow(to, beyond, spare * Math.max((to - from) / (target - from), 1e-4) * (to < target ? 0.9 : 1));
            } else if (!step(target, change, beyond, spare)) {
                return;
            }
            spare = Math.max(spare - (law.error() - before), allowance * 1e-3);
        }
    }

    private void flow(double to, double beyond, double allowance) {
        space.time = time;
        space.arrival = time;
        Law after = null;
        if (gliding != null) {
            after = gliding.flow(law, time, to, allowance);
        } else if (collocation != null) {
            after = collocation.flow(law, to - time, allowance);
        }
        if (after == null) {
            after = uniformisation.flow(law, to - time, beyond, allowance);
        }
        // A state that was met on the way may have an earlier break, and then this flow is done again up to it.
        if (to <= horizon) {
            law = after;
            if (to == nextChange()) {
                arrive(to);
            }
            time = to;
        }
    }

    /** Takes one step or a run of equal ones, and says whether there was room for any. */
    private boolean step(double target, double change, double beyond, double allowance) {
        double dt = setup.dt();
        double index = Times.firstAfter(startTime, dt, time);
        double to = Math.min(change, Times.at(startTime, dt, index));
        if (to > target) {
            return false;
        }
        if (!(to > time && index < Counts.MOST / 8)) {
            throw new InputException("--dt " + Numbers.brief(dt) + " is too short for steps to be told apart at time "
                    + Numbers.brief(time) + "; use a longer one, or --method ssa");
        }
        boolean whole = time == Times.at(startTime, dt, index - 1) && to == Times.at(startTime, dt, index);
        space.time = time;
        space.arrival = time;
        space.step = whole ? dt : to - time;
        double perStep = allowance * Math.min(1, Math.max(dt, to - time) / (target - time)) / 2;
        if (whole && to < change && !timetable.glides && !streaming) {
            double last = Times.firstAfter(startTime, dt, Math.min(target, change)) - 1;
            last -= Times.at(startTime, dt, last) >= change ? 1 : 0;
            double count = last - index + 1;
            space.cutoff = perStep * 1e-9;
            Law after = uniformisation.steps(law, count, dt, beyond / dt, count * perStep, MOST_REMEMBERED);
            streaming = after == null;
            if (after != null) {
                law = after;
                time = Times.at(startTime, dt, last);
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
     * One step in discrete time, which remembers no moves and lists fewer for the less likely states.
     *
     * @param steps how many such steps lie ahead, this one included
     */
    private void stream(double allowance, double steps) {
        lost = 0;
        double work = 0;
        for (int i = 0; i < law.size(); i++) {
            int from = law.states()[i];
            double mass = law.mass()[i];
            double idle = law.idleAt(i) + mass * space.step;
            carried = 0;
            resting = law.tracksIdle();
            // Every branch of the outcomes may leave two tails out.
            space.cutoff =
                    Math.min(1e-4, allowance / 2 / law.size() / mass) / Math.pow(200, rules.rates.size() - 1) / 2;
            space.tell(from, (target, weight, transition) -> {
                carried++;
                if (target == Moves.LOST) {
                    lost += mass * weight;
                } else if (target >= 0) {
                    boolean rests = resting && weight == 1 && samePopulations(from, target);
                    gatherer.add(target, mass * weight, rests ? idle : 0);
                }
            });
            effort.add(100 + 10 * carried);
            work += 100 + 10 * carried;
            effort.expect(steps, law.size(), Math.max(work, work / (i + 1) * law.size() / UNEVEN));
        }
        law = gatherer.take(law.tracksIdle(), law.error() + lost, allowance / 2);
    }

    /** Runs what is due at a time in every state. */
    private void arrive(double now) {
        time = now;
        BitSet due = timetable.due(now);
        replace(slots -> rules.settle(now, slots, due, passed -> {}));
        openStretch();
    }

    private void openStretch() {
        moves.forget();
        horizon = Double.POSITIVE_INFINITY;
        for (int i = 0; i < (timetable.isPersonal() ? law.size() : Math.min(1, law.size())); i++) {
            horizon = Math.min(horizon, timetable.nextBreak(time, space.states.read(law.states()[i], state)));
        }
    }

    /** Sets every {@code count} back to 0, as at a row. */
    public void resetCounts() {
        Dynamics dynamics = rules.dynamics;
        if (dynamics.firstCounter() < dynamics.slots()) {
            replace(slots -> Arrays.fill(slots, dynamics.firstCounter(), dynamics.slots(), 0));
        }
    }

    /** Goes back to an earlier law, and forgets the moves, since other states may now be wanted. */
    void rewind(Law earlier, double then) {
        law = earlier;
        time = then;
        openStretch();
    }

    private void replace(Consumer<double[]> change) {
        effort.add(50.0 * law.size() + 1000);
        for (int i = 0; i < law.size(); i++) {
            int from = law.states()[i];
            change.accept(space.states.read(from, state));
            int to = space.states.number(state);
            gatherer.add(to, law.mass()[i], law.tracksIdle() && samePopulations(from, to) ? law.idleAt(i) : 0);
        }
        law = gatherer.take(law.tracksIdle(), law.error(), 0);
    }

    /** Whether going from one state to another leaves the chain at rest. Meeting the target is a change. */
    private boolean samePopulations(int from, int to) {
        double[] a = space.states.read(from, rules.blank());
        double[] b = space.states.read(to, rules.blank());
        int count = setup.model().states().size();
        return Arrays.equals(a, 0, count, b, 0, count) && rules.hasHit(a) == rules.hasHit(b);
    }
}
