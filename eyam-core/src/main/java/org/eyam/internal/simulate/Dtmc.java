package org.eyam.internal.simulate;

import java.nio.DoubleBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.model.Expr;
import org.eyam.internal.model.FlatModel;
import org.eyam.internal.model.Op;
import org.eyam.internal.model.Times;
import org.eyam.internal.text.Numbers;

/** At most one event in a step, each with probability rate times the step. */
final class Dtmc extends DiscreteChain {
    /** Probabilities that are meant to add up to exactly 1 can pass it by rounding. */
    static final double CERTAIN = 1 + 1e-12;

    private static final int MOST_STATES = 300_000;
    private static final int PILOT_RUNS = 200;
    private static final long PILOT_EVENTS = 20_000_000;

    Dtmc(Dynamics dynamics) {
        super(dynamics);
    }

    @Override
    Draw draw(RunState run, Rates rates) {
        return new Draw() {
            private double[] parameters = {};

            @Override
            public void bind(double[] values) {
                parameters = values;
            }

            @Override
            public void jump(double total, double h) {
                if (total * h > CERTAIN) {
                    throw tooLong(run, rates, parameters, total);
                }
                double point = run.random.uniform() / h;
                if (point < total) {
                    jumps.fire(rates.pick(point), 1, run);
                }
            }
        };
    }

    private InputException tooLong(RunState run, Rates rates, double[] parameters, double total) {
        String problem = "--dt " + Numbers.brief(run.tuning.dt())
                + " is too long for dtmc: the probabilities of a step add up to "
                + Numbers.brief(total * run.tuning.dt()) + " " + run.dynamics.situation(run.time, run.slots, Expr.ZERO);
        double most = largestTotal(run, rates);
        if (!Double.isNaN(most)) {
            return new InputException(problem + "; the rates add up to at most " + Numbers.brief(most)
                    + " in any state, so use --dt " + Numbers.brief(Times.roundDown(1 / most)));
        }
        most = Math.max(total, pilotTotal(run, rates, parameters));
        return new InputException(
                problem + "; in trial runs the rates added up to as much as " + Numbers.brief(most) + ", so try --dt "
                        + Numbers.brief(Times.roundDown(0.5 / most)) + ", or use --method ssa, which needs no step");
    }

    /** Over every reachable state, or NaN if those cannot be listed. */
    private double largestTotal(RunState run, Rates rates) {
        FlatModel model = run.dynamics.model();
        if (!model.events().isEmpty()
                || !run.dynamics.continuous().isEmpty()
                || Expr.sum(run.dynamics.rates(false)).uses(Op.TIME)) {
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
            most = Math.max(most, rates.tryEvaluate(run.startTime, state));
            for (int j = 0; j < jumps.count(); j++) {
                if (seen.size() > MOST_STATES * 4L / Math.max(4, states)) {
                    return Double.NaN;
                }
                double[] next = state.clone();
                jumps.apply(j, 1, next);
                if (rates.values[j] > 0 && seen.add(DoubleBuffer.wrap(next, 0, states))) {
                    waiting.add(next);
                }
            }
        }
        return most;
    }

    /** The largest total along some runs of the same model under a method that needs no step. */
    private static double pilotTotal(RunState run, Rates rates, double[] parameters) {
        Tuning tuning = new Tuning("hybrid", Double.NaN, run.tuning.tolerance(), PILOT_EVENTS / PILOT_RUNS);
        Run pilot = new Run(new Plan(run.dynamics, "hybrid", List.of(), List.of()), tuning);
        pilot.bind(parameters, run.start, run.startTime, run.horizon);
        double most = 0;
        for (int k = 1; k <= PILOT_RUNS; k++) {
            try {
                for (pilot.start(0, k); pilot.plan() <= run.horizon; pilot.commit()) {
                    double total = rates.tryEvaluate(pilot.state.time, pilot.state.slots);
                    most = total > most ? total : most;
                }
            } catch (InputException | ComputationException exploded) {
                return most;
            }
        }
        return most;
    }
}
