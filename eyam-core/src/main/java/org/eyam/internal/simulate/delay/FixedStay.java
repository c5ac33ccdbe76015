package org.eyam.internal.simulate.delay;

import org.eyam.internal.dynamics.DelaySlots;
import org.eyam.internal.dynamics.Stepping;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.random.BinomialSampler;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.FixedSteps;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.RunState;
import org.jspecify.annotations.Nullable;

/**
 * Keeps account of when each member of one state is due to leave it. It follows the state from outside, by what each step
 * and event did to it, so no method need know of it. For one thread.
 *
 * <p>On a curve, only those who came in a jump are in its cohorts, and the rest are in the history of the inflow.
 */
final class FixedStay {
    /** What a paused run remembers. Immutable. */
    record Snapshot(double[] cohorts, double size, double tally, double nextCheck) {}

    final DelaySlots.Stay layout;
    private final RunState run;
    private final @Nullable LagHistory history;
    private final Stepping stepping;
    private final Cohorts cohorts = new Cohorts();
    private final FixedSteps grid;
    private final int source;
    private final boolean whole;
    private final boolean onGrid;
    private final boolean leaping;
    private double length;

    // The size of the state and its tally when they were last looked at.
    private double size;
    private double tally;

    /** When it next needs to be looked at, even if nobody is due. */
    private double nextCheck;

    FixedStay(DelaySlots.Stay layout, RunState run, @Nullable LagHistory history) {
        this.layout = layout;
        this.run = run;
        this.history = history;
        MethodDescription method = run.settings.method();
        stepping = method.stepping();
        grid = new FixedSteps(run);
        source = layout.source();
        whole = method.nature() == MethodDescription.Nature.COUNTS;
        onGrid = method.holdsRates();
        leaping = method.step() == MethodDescription.StepRule.LONGEST;
    }

    void bind(double[] parameters) {
        length = Delays.length(layout.node(), parameters, run);
    }

    /** Those who are there enter now. */
    void start(RandomStream random) {
        cohorts.clear();
        size = 0;
        tally = run.slots[layout.tally()];
        nextCheck = leaping ? run.time : Double.POSITIVE_INFINITY;
        afterJump(random);
    }

    double nextTime() {
        return stepping == Stepping.EULER ? nextCheck : Math.min(cohorts.firstDue(), nextCheck);
    }

    /**
     * Takes what the transitions did in a segment that has ended at the run's time.
     *
     * @param leap whether they were spread over it, and did not all come at its end
     */
    void afterStep(double from, boolean leap, RandomStream random) {
        double now = Math.max(0, run.slots[source]);
        double rise = run.slots[layout.tally()] - tally;
        tally = run.slots[layout.tally()];
        if (stepping == Stepping.CURVE) {
            cohorts.scale(rise == 0 ? 1 : StrictMath.exp(-rise));
        } else if (stepping == Stepping.EULER || now != size || rise != 0) {
            if (stepping == Stepping.EULER && cohorts.firstDue() <= nextCheck) {
                cohorts.takeFirst(run.time >= nextCheck ? 1 : (run.time - from) / (nextCheck - from));
            }
            double kept = keep(Math.max(0, now - rise), random);
            if (kept > now) {
                // A diffusion's noise can undo entries.
                cohorts.takeLast(kept - now);
            } else if (leap) {
                cohorts.addNear((from + run.time) / 2 + length, now - kept, length / (2 * LagHistory.STEPS_IN_A_DELAY));
            } else {
                enter(now - kept, random);
            }
        }
        size = now;
    }

    /** Takes a change from outside: a rise enters now, and a fall is shared among all. */
    void afterJump(RandomStream random) {
        double now = Math.max(0, run.slots[source]);
        if (now > size) {
            enter(now - size, random);
        } else if (now < size && history != null) {
            cohorts.scale(now / size);
            history.scale(layout.inflow(), now / size);
        } else if (now < size) {
            keep(now, random);
        }
        size = now;
    }

    /** Leaves so many of those who were there, as far as there were any, and says how many that is. */
    private double keep(double wanted, RandomStream random) {
        if (whole) {
            if (wanted < size) {
                cohorts.removeAtRandom(size - wanted, size, random);
            }
            return Math.min(wanted, size);
        }
        double total = cohorts.total();
        cohorts.scale(total > 0 ? wanted / total : 0);
        return total > 0 ? wanted : 0;
    }

    /** With fixed steps, those whose stay would end within a step are shared between its ends, which keeps its mean. */
    private void enter(double count, RandomStream random) {
        if (!(count > 0)) {
            return;
        }
        double due = Math.max(TimeGrid.at(run.time, length, 1), Math.nextUp(run.time));
        if (!onGrid) {
            cohorts.add(due, count);
            return;
        }
        grid.locate(due);
        double share = (due - grid.stepStart()) / (grid.stepEnd() - grid.stepStart());
        share = grid.stepStart() <= run.time ? 1 : Math.abs(share - Math.rint(share)) < 1e-9 ? Math.rint(share) : share;
        double late = whole && share % 1 != 0 ? BinomialSampler.sample(random, count, share) : count * share;
        cohorts.add(grid.stepStart(), count - late);
        cohorts.add(grid.stepEnd(), late);
    }

    /** Removes those who leave in a jump now, and says how many they are. The caller moves them. */
    double takeDue() {
        if (leaping && run.time >= nextCheck) {
            nextCheck = Math.max(run.time + length / LagHistory.STEPS_IN_A_DELAY, Math.nextUp(run.time));
        }
        double due = cohorts.takeDue(run.time);
        due = stepping == Stepping.CURVE ? due : Math.min(due, size);
        size -= due;
        return due;
    }

    /** Under Euler's method, tells the formulas who is to leave in the step that begins now. */
    void planStep() {
        if (stepping == Stepping.EULER) {
            grid.restart();
            nextCheck = grid.stepEnd();
            run.slots[layout.leaving()] = cohorts.firstDue() <= nextCheck ? cohorts.firstSize() : 0;
            run.slots[layout.leaving() + 1] = 1 / grid.length(run.time, nextCheck);
        }
    }

    /**
     * On a curve, how many more the state holds than its history accounts for. That is the solver's error, which nothing else
     * would ever take away, and which could seed an epidemic that should have ended.
     */
    double surplus() {
        return history == null
                ? 0
                : run.slots[source] - cohorts.total() - history.survivors(layout.inflow(), run.slots[layout.tally()]);
    }

    /** Takes the state as it is, without anybody entering or leaving. */
    void accept() {
        size = Math.max(0, run.slots[source]);
    }

    double length() {
        return length;
    }

    Snapshot snapshot() {
        return new Snapshot(cohorts.snapshot(), size, tally, nextCheck);
    }

    void restore(Snapshot snapshot) {
        cohorts.restore(snapshot.cohorts);
        size = snapshot.size;
        tally = snapshot.tally;
        nextCheck = snapshot.nextCheck;
    }
}
