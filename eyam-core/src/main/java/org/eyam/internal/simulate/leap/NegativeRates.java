package org.eyam.internal.simulate.leap;

import java.util.Arrays;
import org.eyam.internal.model.Transition;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stoichiometry;
import org.eyam.internal.text.Numbers;

/**
 * Warns of a rate that the diffusion takes as zero because the model makes it negative. Its noise also carries populations a
 * little past the edge at which a sound rate is zero, which is no fault of the model. For one thread.
 */
public final class NegativeRates {
    /** So few firings in a whole run are rounding. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The drift is followed for so many firings, to see which way it takes a rate. */
    private static final double NUDGE = 0.01;

    private final RunState run;
    private final Stoichiometry stoichiometry;
    private final LeapSelection field;

    /** The slots as the start or the last event left them, with no noise since. */
    private final double[] anchor;

    private final double[] nudged;
    private final double[] probe;

    /** Whether the last step began past an edge. */
    private boolean strayed;

    public NegativeRates(RunState run, Stoichiometry stoichiometry, LeapSelection field) {
        this.run = run;
        this.stoichiometry = stoichiometry;
        this.field = field;
        anchor = new double[run.slots.length];
        nudged = new double[run.slots.length];
        probe = new double[field.k[0].length];
    }

    public void reset() {
        strayed = false;
    }

    public void restart() {
        if (!strayed) {
            System.arraycopy(run.slots, 0, anchor, 0, anchor.length);
        }
    }

    /** Makes zero the negative ones among the rates at the run's state. */
    public void mend(double[] rates) {
        strayed = false;
        for (int j = 0; j < stoichiometry.count(); j++) {
            if (rates[j] < 0) {
                strayed = true;
                judge(j, rates);
                rates[j] = 0;
            }
        }
    }

    private void judge(int j, double[] rates) {
        Transition transition = run.dynamics.model().transitions().get(j);
        if (run.warnings.containsKey(transition.name())
                || transition.left().stream().anyMatch(term -> run.slots[term.state()] < term.count())
                || isSound(j, Propensities.settled(run, run.slots))
                || isSound(j, anchor) && driftsBack(j, rates)) {
            return;
        }
        run.warnings.put(
                transition.name(),
                "the rate of `" + transition.name() + "` was negative at time " + Numbers.brief(run.time)
                        + ", and was taken as zero; write max(0, ...) if that is what is meant");
    }

    private boolean isSound(int transition, double[] state) {
        field.evaluate(run.time, state, probe);
        return probe[transition] * (run.horizon - run.startTime) >= -NEGLIGIBLE;
    }

    private boolean driftsBack(int transition, double[] rates) {
        double total = Arrays.stream(rates, 0, stoichiometry.count())
                .filter(rate -> rate > 0)
                .sum();
        System.arraycopy(run.slots, 0, nudged, 0, nudged.length);
        for (int j = 0; j < stoichiometry.count(); j++) {
            stoichiometry.apply(j, rates[j] > 0 ? NUDGE * rates[j] / total : 0, nudged);
        }
        field.evaluate(run.time, nudged, probe);
        return probe[transition] > rates[transition];
    }
}
