package org.eyam.internal.simulate.delay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.eyam.error.InputException;
import org.eyam.error.Place;
import org.eyam.internal.dynamics.DelaySlots;
import org.eyam.internal.dynamics.Stepping;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.FixedDelays;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Segment;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.eyam.internal.text.Numbers;

/** All that one run remembers of its past: the histories of its lags, and the members of its fixed stays. For one thread. */
public final class Delays {
    /** That of a paused run. Immutable. */
    public static final class Snapshot {
        private final List<LagHistory.Snapshot> histories = new ArrayList<>();
        private final List<FixedStay.Snapshot> stays = new ArrayList<>();
        private final double nextCorrection;

        private Snapshot(Delays of) {
            of.histories.forEach(history -> histories.add(history.snapshot()));
            of.stays.forEach(stay -> stays.add(stay.snapshot()));
            nextCorrection = of.nextCorrection;
        }
    }

    private final RunState run;
    private final Stoichiometry stoichiometry;
    private final List<LagHistory> histories = new ArrayList<>();
    private final List<FixedStay> stays = new ArrayList<>();
    private final double[] leaving;

    /** With fixed steps the stays draw from a stream of their own, so that a step takes as many numbers in any state. */
    private final RandomStream random;

    private double nextCorrection;

    public Delays(CompiledDelays compiled, RunState run) {
        this.run = run;
        stoichiometry = compiled.stoichiometry;
        IdentityHashMap<DelaySlots.Group, LagHistory> byGroup = new IdentityHashMap<>();
        for (CompiledDelays.History each : compiled.histories) {
            histories.add(new LagHistory(each, run));
            byGroup.put(each.group(), histories.get(histories.size() - 1));
        }
        for (DelaySlots.Stay stay : run.dynamics.delays.stays) {
            stays.add(new FixedStay(stay, run, byGroup.get(stay.group())));
        }
        leaving = new double[stays.size()];
        random = run.settings.fixedStep() ? new RandomStream() : run.random;
    }

    /** The length of a {@code LAG} or a {@code STAY}, which is refused if the method cannot follow it. */
    static double length(Expr node, double[] parameters, RunState run) {
        double length = node.arg(1).evaluate(parameters);
        String fault = FixedDelays.fault(node, length);
        if (fault == null
                && run.settings.method().holdsRates()
                && length > 0
                && length < run.settings.dt() * (1 - 1e-9)) {
            fault = FixedDelays.what(node.op()) + " of " + Numbers.brief(length) + " is shorter than a step of `"
                    + run.settings.method() + "`; use a --dt of " + Numbers.brief(length) + " or less";
        }

        if (fault != null) {
            throw new InputException(node.kind(Place.class), fault);
        }
        return length;
    }

    /** Refuses a delay so short that a run could not reach its horizon, since no step is longer than a delay. */
    public void checkSteps() {
        boolean leaping = run.settings.method().step() == MethodDescription.StepRule.LONGEST;
        double spanned = (run.horizon - run.startTime) * (leaping ? LagHistory.STEPS_IN_A_DELAY : 1);
        for (LagHistory history : histories) {
            checkSteps(history.node(), history.delay(), spanned);
        }
        for (int k = 0; k < stays.size() && leaping; k++) {
            checkSteps(stays.get(k).layout.node(), stays.get(k).length(), spanned);
        }
    }

    private void checkSteps(Expr node, double length, double spanned) {
        if (length > 0 && spanned / length > (double) run.settings.maxEvents()) {
            throw new InputException(
                    node.kind(Place.class),
                    FixedDelays.what(node.op()) + " of " + Numbers.brief(length) + " makes at least "
                            + Numbers.brief(Math.floor(spanned / length)) + " steps in a run, past --max-events ("
                            + Numbers.count(run.settings.maxEvents())
                            + "); leave out so short a delay, or raise that limit");
        }
    }

    public void bind(double[] parameters) {
        histories.forEach(history -> history.bind(parameters));
        stays.forEach(stay -> stay.bind(parameters));
    }

    /** Begins at the run's time and state, with no past. */
    public void start() {
        reseed();
        histories.forEach(LagHistory::start);
        histories.forEach(LagHistory::load);
        stays.forEach(stay -> stay.start(random));
        nextCorrection = run.time;
    }

    private void reseed() {
        if (random != run.random) {
            random.branch(run.random.nextLong());
        }
    }

    /** When a stay next ends or the slots of a lag next change, or infinity. */
    public double nextTime() {
        double next = Double.POSITIVE_INFINITY;
        for (LagHistory history : histories) {
            next = Math.min(next, history.nextTime());
        }
        for (FixedStay stay : stays) {
            next = Math.min(next, stay.nextTime());
        }
        return next;
    }

    /** Takes the trajectory from the run's time up to another, before the run moves there. */
    public void record(Segment segment, double to) {
        Segment sampled = histories.size() > 2 && !segment.holds() ? new SharedSamples(segment) : segment;
        for (LagHistory history : histories) {
            history.record(sampled, to);
        }
    }

    /**
     * Takes what a segment did, once the run has moved to its end.
     *
     * @param leap whether its transitions were spread over it
     */
    public void afterStep(double from, boolean leap) {
        reseed();
        for (FixedStay stay : stays) {
            stay.afterStep(from, leap, random);
        }
    }

    /** Ends the stays and renews the slots that are due at the run's time, and says whether any were. */
    public boolean arrive() {
        if (run.time < nextTime()) {
            return false;
        }
        histories.forEach(LagHistory::load);
        correct();
        Arrays.setAll(leaving, k -> stays.get(k).takeDue());
        for (int k = 0; k < leaving.length; k++) {
            if (leaving[k] > 0) {
                stoichiometry.apply(stays.get(k).layout.transition(), leaving[k], run.slots);
            }
        }
        afterJump();
        return true;
    }

    /** Passes each stay's {@link FixedStay#surplus} on to where its members go, about twice in the shortest stay. */
    private void correct() {
        if (run.dynamics.delays.stepping != Stepping.CURVE || run.time < nextCorrection || stays.isEmpty()) {
            return;
        }
        Arrays.setAll(leaving, k -> stays.get(k).surplus());
        nextCorrection = Double.POSITIVE_INFINITY;
        for (int k = 0; k < leaving.length; k++) {
            DelaySlots.Stay stay = stays.get(k).layout;
            double right = run.slots[stay.source()] - leaving[k];
            stoichiometry.apply(stay.transition(), leaving[k], run.slots);
            if (run.dynamics.model().transitions().get(stay.transition()).change(stay.source()) != -1) {
                run.slots[stay.source()] = right;
            }
            nextCorrection = Math.min(nextCorrection, run.time + stays.get(k).length() / 2);
        }
        stays.forEach(FixedStay::accept);
    }

    /** Takes a change of the state from outside, such as an event's. */
    public void afterJump() {
        for (FixedStay stay : stays) {
            stay.afterJump(random);
        }
    }

    /** Gets ready for the next segment, once nothing more is to happen at the run's time. */
    public void restart() {
        stays.forEach(FixedStay::planStep);
        histories.forEach(history -> history.tracker.restart());
    }

    public Snapshot snapshot() {
        return new Snapshot(this);
    }

    public void restore(Snapshot snapshot) {
        for (int k = 0; k < histories.size(); k++) {
            histories.get(k).restore(snapshot.histories.get(k));
        }
        for (int k = 0; k < stays.size(); k++) {
            stays.get(k).restore(snapshot.stays.get(k));
        }
        nextCorrection = snapshot.nextCorrection;
    }
}
