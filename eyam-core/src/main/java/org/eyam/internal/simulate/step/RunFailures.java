package org.eyam.internal.simulate.step;

import java.util.BitSet;
import java.util.List;
import org.eyam.error.ComputationException;
import org.eyam.error.InputException;
import org.eyam.internal.compile.Formulas;
import org.eyam.internal.dynamics.Dynamics;
import org.eyam.internal.expression.Expr;
import org.eyam.internal.model.State;
import org.eyam.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Says why a run could not go on. */
public final class RunFailures {
    private RunFailures() {}

    public static InputException tooManyEvents(RunState run) {
        MethodDescription method = run.settings.method();
        String passed = "a run passed --max-events (" + Numbers.count(run.settings.maxEvents()) + ") at time "
                + Numbers.brief(run.time);
        int grown = mostGrown(run, run.slots);
        if (grown < 0 || Math.abs(run.slots[grown]) < 10 * (Math.abs(run.start[grown]) + 1)) {
            return new InputException(passed + "; raise that limit, or shorten the run"
                    + (method.chain() == MethodDescription.MarkovChain.CONTINUOUS ? ", or use --method hybrid" : ""));
        }
        String name = run.dynamics.model().states().get(grown).name();
        return new InputException(passed + ", with `" + name + "` grown from " + Numbers.brief(run.start[grown])
                + " to "
                + Numbers.brief(run.slots[grown]) + "; end such runs with a line like `stop when " + name + " > 1e6`"
                + (method.chain() == MethodDescription.MarkovChain.CONTINUOUS ? ", use --method hybrid," : ",")
                + " or raise the limit");
    }

    public static ComputationException tooLarge(RunState run, int slot) {
        List<State> states = run.dynamics.model().states();
        int grown = mostGrown(run, run.slots);
        boolean own = slot < states.size() && (grown < 0 || run.slots[grown] <= 10 * (run.start[grown] + 1));
        String name = states.get(own ? slot : Math.max(0, grown)).name();
        return new ComputationException("as `" + name + "` grows, a count passes 2^53 near time "
                + Numbers.brief(run.time) + ", beyond which it is not exact; end such runs with a line like `stop when "
                + name + " > 1e9`, or use --method ode");
    }

    /** After equations gave no finite step from the run's state: a bad rate or derivative, or an explosion. */
    public static ComputationException stuck(RunState run, double[] parameters, double time, double[] state) {
        Dynamics dynamics = run.dynamics;
        List<State> states = dynamics.model().states();
        int grown = mostGrown(run, run.slots);
        if (grown >= 0 && Math.abs(run.slots[grown]) > 1e10 * (Math.abs(run.start[grown]) + 1)) {
            String name = states.get(grown).name();
            String mend = run.settings.fixedStep() ? "a shorter --dt may keep the method stable; otherwise " : "";
            return new ComputationException(
                    states.get(grown).place(),
                    "`" + name + "` grows without bound near time " + Numbers.brief(run.time) + "; " + mend
                            + "end the run with a line like `stop when " + name + " > 1e9`, or limit its growth");
        }
        ComputationException found = notFinite(dynamics, parameters, run.time, run.slots);
        found = found != null ? found : notFinite(dynamics, parameters, time, state);
        return found != null
                ? found
                : new ComputationException(
                        "the equations cannot be followed further "
                                + dynamics.situation(run.time, run.slots, Expr.ZERO)
                                + ": a rate or derivative has a singularity there; look for a division by a quantity that reaches zero");
    }

    private static @Nullable ComputationException notFinite(
            Dynamics dynamics, double[] parameters, double time, double[] state) {
        List<Expr> suspects = dynamics.rates(false);
        int rates = suspects.size();
        suspects.addAll(dynamics.flows());
        double[] values = new double[suspects.size()];
        Formulas.of(suspects).evaluator(parameters).evaluate(time, state, values);
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(values[i])) {
                continue;
            }
            if (i < rates) {
                return dynamics.badRate(i, values[i], time, state);
            }
            State bad = dynamics.model().states().get(i - rates);
            return new ComputationException(
                    bad.place(),
                    "d" + bad.name() + "/dt is " + Numbers.brief(values[i]) + " "
                            + dynamics.situation(time, state, suspects.get(i))
                            + "; look for a division by zero, or the logarithm or root of a negative number, and guard it with if(...)");
        }
        return null;
    }

    /** Of the states, the one that has grown most. One that no rate reads, such as a death toll, only follows the others. */
    private static int mostGrown(RunState run, double[] state) {
        BitSet read = Stoichiometry.slotsRead(run.dynamics.drift());
        int grown = -1;
        double most = 0;
        for (int i = 0; i < run.dynamics.model().states().size(); i++) {
            double growth = Math.abs(state[i]) / (Math.abs(run.start[i]) + 1);
            growth = read.get(i) ? growth : Math.min(growth, 10);
            if (growth > most) {
                most = growth;
                grown = i;
            }
        }
        return grown;
    }
}
