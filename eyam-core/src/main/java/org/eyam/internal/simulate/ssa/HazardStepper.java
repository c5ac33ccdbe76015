package org.eyam.internal.simulate.ssa;

import java.util.List;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Algebra;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.simulate.ode.OdeFlow;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RootSearch;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.simulate.step.Stepper;
import org.eyam.internal.simulate.step.Stoichiometry;

/**
 * Exact sampling beside continuous states. The total rate is integrated along with them, and a transition fires when that
 * hazard reaches an exponential draw (Davis, 1984).
 */
final class HazardStepper implements Stepper {
    private final RunState run;
    private final Propensities propensities;
    private final Stoichiometry stoichiometry;
    private final OdeFlow flow;
    /** The slots, then the hazard less its draw. */
    private final double[] extended;

    private final int hazard;
    private double jumpTime;

    HazardStepper(Ssa engine, OdeFlow.Shape shape, RunState run) {
        this.run = run;
        this.propensities = new Propensities(engine.rates(), run);
        this.stoichiometry = engine.stoichiometry;
        this.flow = new OdeFlow(shape, run);
        this.hazard = run.slots.length;
        this.extended = new double[hazard + 1];
    }

    static OdeFlow.Shape shape(Dynamics dynamics, List<Expr> rates) {
        List<Expr> slopes = dynamics.flows();
        slopes.add(Algebra.total(rates));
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
    }

    @Override
    public void restart() {
        restartAt(run.time);
    }

    private void restartAt(double time) {
        System.arraycopy(run.slots, 0, extended, 0, hazard);
        extended[hazard] = -run.random.exponential();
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
        if (flow.at(end)[hazard] >= 0) {
            jumpTime = RootSearch.root(run.time, end, time -> flow.at(time)[hazard]);
            return jumpTime;
        }
        return end;
    }

    @Override
    public void commit(double time, boolean cut) {
        run.set(flow.at(time));
        if (time != jumpTime) {
            flow.settle(time);
            return;
        }
        double total = propensities.evaluate(time, run.slots);
        if (total > 0) {
            stoichiometry.fire(propensities.pick(run.random.uniform() * total), 1, run);
        }
        restartAt(time);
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
