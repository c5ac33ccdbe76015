package org.eyam.internal.simulate.binomial;

import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.dynamics.TimeDependence;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.expression.Operator;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.TimeGrid;
import org.eyam.internal.simulate.leap.Hybrid;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.simulate.step.MethodDescription.MarkovChain;
import org.eyam.internal.simulate.step.MethodDescription.Nature;
import org.eyam.internal.simulate.step.MethodDescription.StepRule;
import org.eyam.internal.simulate.step.MethodSettings;
import org.eyam.internal.simulate.step.Propensities;
import org.eyam.internal.simulate.step.RunState;
import org.eyam.internal.text.Numbers;

/** At most one event in a step, each with probability rate times the step. */
public final class Dtmc extends DiscreteTimeEngine {
    public static final MethodDescription METHOD = new MethodDescription(
            "dtmc",
            "One event a step (dtmc)",
            Nature.COUNTS,
            StepRule.PART_OF_MODEL,
            MarkovChain.ONE_EVENT,
            Dtmc.class);

    /** Probabilities that are meant to add up to exactly 1 can pass it by rounding. */
    static final double CERTAIN = 1 + 1e-12;

    private static final int MOST_STATES = 300_000;
    private static final int PILOT_RUNS = 200;
    private static final long PILOT_EVENTS = 20_000_000;

    private final Formulas rates;

    public Dtmc(Dynamics dynamics, TimeDependence timeline) {
        super(dynamics);
        rates = Formulas.of(dynamics.rates(true));
    }

    @Override
    Propensities propensities(RunState run) {
        return new Propensities(rates, run);
    }

    @Override
    Draw draw(RunState run, Propensities propensities) {
        return new Draw() {
            private double[] parameters = {};

            @Override
            public void bind(double[] values) {
                parameters = values;
            }

            @Override
            public void jump(double total, double h) {
                if (total * h > CERTAIN) {
                    throw tooLong(run, propensities, parameters, total);
                }
                double point = run.random.uniform() / h;
                if (point < total) {
                    stoichiometry.fire(propensities.pick(point), 1, run);
                }
            }
        };
    }

    private InputException tooLong(RunState run, Propensities propensities, double[] parameters, double total) {
        String problem = "--dt " + Numbers.brief(run.settings.dt())
                + " is too long for dtmc: the probabilities of a step add up to "
                + Numbers.brief(total * run.settings.dt()) + " "
                + run.dynamics.situation(run.time, run.slots, Expr.ZERO);
        double most = largestTotal(run, propensities);
        if (!Double.isNaN(most)) {
            return new InputException(problem + "; the rates add up to at most " + Numbers.brief(most)
                    + " in any state, so use --dt " + Numbers.brief(TimeGrid.roundDown(1 / most)));
        }
        most = Math.max(total, pilotTotal(run, propensities, parameters));
        return new InputException(
                problem + "; in trial runs the rates added up to as much as " + Numbers.brief(most) + ", so try --dt "
                        + Numbers.brief(TimeGrid.roundDown(0.5 / most)) + ", or use --method ssa, which needs no step");
    }

    /** Over every reachable state, or NaN if those cannot be listed. */
    private double largestTotal(RunState run, Propensities propensities) {
        FlatModel model = run.dynamics.model();
        if (!model.events().isEmpty()
                || !run.dynamics.continuous().isEmpty()
                || Expr.sum(run.dynamics.rates(false)).uses(Operator.TIME)) {
            return Double.NaN;
        }
        int states = model.states().size();
        Set<DoubleBuffer> seen = new HashSet<>();
        Deque<double[]> waiting = new ArrayDeque<>();
        waiting.add(run.start);
        seen.add(DoubleBuffer.wrap(run.start, 0, states));
        double most = 0;
        while (!waiting.isEmpty()) {
            double[] state = waiting.remove();
            most = Math.max(most, propensities.tryEvaluate(run.startTime, state));
            for (int j = 0; j < stoichiometry.count(); j++) {
                if (seen.size() > MOST_STATES * 4L / Math.max(4, states)) {
                    return Double.NaN;
                }
                double[] next = state.clone();
                stoichiometry.apply(j, 1, next);
                if (propensities.values[j] > 0 && seen.add(DoubleBuffer.wrap(next, 0, states))) {
                    waiting.add(next);
                }
            }
        }
        return most;
    }

    /** The largest total along some runs of the same model under a method that needs no step. */
    private static double pilotTotal(RunState run, Propensities propensities, double[] parameters) {
        MethodSettings settings =
                new MethodSettings(Hybrid.METHOD, Double.NaN, run.settings.tolerance(), PILOT_EVENTS / PILOT_RUNS);
        double[] most = {0};
        try {
            run.trial.run(settings, parameters, PILOT_RUNS, pilot -> {
                double total = propensities.tryEvaluate(pilot.time, pilot.slots);
                most[0] = total > most[0] ? total : most[0];
            });
        } catch (InputException | ComputationException exploded) {
            return most[0];
        }
        return most[0];
    }
}
