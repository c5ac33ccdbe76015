package org.eyam.internal.simulate.ssa;

import java.util.Arrays;
import java.util.List;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.random.RandomStream;
import org.eyam.internal.simulate.ode.OdeFlow;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * Exact sampling beside continuous states. The total rate is integrated along with them, and a transition fires when that
 * hazard reaches an exponential draw (Davis, 1984). In paired runs each transition has a hazard and a stream of its own.
 */
final class HazardStepper implements Stepper {
    /** In units of the last place of the time. */
    private static final double BRIEF = 0x1p20;

    private final RunState run;
    private final Propensities propensities;
    private final Stoichiometry stoichiometry;
    private final OdeFlow flow;
    /** The slots, then each hazard less its draw. */
    private final double[] extended;

    private final int hazard;

    /** By transition, in paired runs; otherwise there are none. */
    private final RandomStream[] streams;

    private double jumpTime;

    /** The hazard that reaches its draw then. */
    private int reached;

    HazardStepper(Ssa engine, OdeFlow.Shape shape, RunState run) {
        this.run = run;
        this.propensities = new Propensities(engine.rates(), run);
        this.stoichiometry = engine.stoichiometry;
        this.flow = new OdeFlow(shape, run);
        this.hazard = run.slots.length;
        this.extended = new double[shape.equations.slopes().size()];
        streams = new RandomStream[engine.paired ? stoichiometry.count() : 0];
        Arrays.setAll(streams, j -> new RandomStream());
    }

    static OdeFlow.Shape shape(Dynamics dynamics, List<Expr> rates, boolean paired) {
        List<Expr> slopes = dynamics.flows();
        slopes.addAll(paired && !rates.isEmpty() ? rates : List.of(Algebra.total(rates)));
        return new OdeFlow.Shape(slopes);
    }

    @Override
    public void bind(double[] parameters) {
        propensities.bind(parameters);
        flow.bind(parameters);
    }

    @Override
    public void reset() {
        flow.reset();
        long key = streams.length > 0 ? run.random.nextLong() : 0;
        for (int j = 0; j < streams.length; j++) {
            streams[j].seed(key, j);
            extended[hazard + j] = -streams[j].exponential();
        }
    }

    @Override
    public void restart() {
        restartAt(run.time);
    }

    private void restartAt(double time) {
        System.arraycopy(run.slots, 0, extended, 0, hazard);
        if (streams.length == 0) {
            extended[hazard] = -run.random.exponential();
        }
        flow.moveTo(time, extended);
    }

    @Override
    public double plan(double limit) {
        propensities.evaluate(run.time, run.slots);
        double end = flow.advance(run.time, limit);
        jumpTime = Double.NaN;
        // A rate that turns negative ends the segment, and is reported if the run gets that far.
        if (Double.isNaN(propensities.tryEvaluate(Math.nextDown(end), flow.at(end)))) {
            double sound = RootSearch.first(
                    run.time, Math.nextDown(end), time -> Double.isNaN(propensities.tryEvaluate(time, flow.at(time))));
            end = sound > run.time + 1e-9 * (end - run.time) ? sound : end;
        }
        double[] last = flow.at(end);
        for (int i = hazard; i < last.length; i++) {
            if (last[i] >= 0) {
                int slot = i;
                reached = i - hazard;
                jumpTime = RootSearch.root(run.time, end, time -> flow.at(time)[slot]);
                end = jumpTime;
                last = flow.at(end);
            }
        }
        return end;
    }

    @Override
    public void commit(double time, boolean cut) {
        double[] state = flow.at(time);
        run.set(state);
        if (streams.length > 0 && time == jumpTime && time - run.time < BRIEF * Math.ulp(time)) {
            race();
        } else {
            for (int j = 0; j < streams.length; j++) {
                extended[hazard + j] = Math.min(state[hazard + j], -Double.MIN_NORMAL);
            }
        }
        if (time != jumpTime) {
            flow.settle(time);
            return;
        }
        double total = propensities.evaluate(time, run.slots);
        if (streams.length > 0) {
            extended[hazard + reached] = -streams[reached].exponential();
            stoichiometry.fire(reached, propensities.values[reached] > 0 ? 1 : 0, run);
        } else if (total > 0) {
            stoichiometry.fire(propensities.pick(run.random.uniform() * total), 1, run);
        }
        restartAt(time);
    }

    /** Settles a wait too brief for the clock to tell whose it was, with the rates as they stand. */
    private void race() {
        propensities.evaluate(jumpTime, run.slots);
        double wait = Double.POSITIVE_INFINITY;
        for (int j = 0; j < streams.length; j++) {
            double own = -extended[hazard + j] / Math.abs(propensities.values[j]);
            reached = own < wait ? j : reached;
            wait = Math.min(wait, own);
        }
        for (int j = 0; j < streams.length && wait < Double.POSITIVE_INFINITY; j++) {
            extended[hazard + j] = Math.min(extended[hazard + j] + wait * propensities.values[j], -Double.MIN_NORMAL);
        }
    }

    @Override
    public boolean holds() {
        return false;
    }

    @Override
    public double[] at(double time) {
        return flow.at(time);
    }
}
