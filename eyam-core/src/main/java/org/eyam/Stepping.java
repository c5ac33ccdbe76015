package org.eyam;

import org.eyam.error.InputException;
import org.eyam.internal.exact.space.Setup;
import org.eyam.internal.text.Numbers;

/** Which of a model's Markov chains a user asked for, with NaN for no step. */
record Stepping(Method method, double dt) {
    static final Stepping CONTINUOUS = new Stepping(Method.SSA, Double.NaN);

    Stepping withMethod(Method other) {
        if (other != Method.SSA && other != Method.DTMC && other != Method.CHAIN_BINOMIAL) {
            throw new InputException("exact laws are those of `ssa`, `dtmc` and `chain-binomial`; for `" + other
                    + "`, use `eyam simulate`");
        }
        return new Stepping(other, dt);
    }

    Stepping withDt(double step) {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new InputException("--dt must be a positive number, not " + Numbers.brief(step));
        }
        return new Stepping(method, step);
    }

    Setup setup(Model model, int maxStates) {
        if (method == Method.SSA) {
            if (!Double.isNaN(dt)) {
                throw new InputException(
                        "`ssa` is in continuous time and has no step; leave out --dt, or add --method dtmc or chain-binomial");
            }
            return new Setup(model.scenario(), Setup.Kind.CONTINUOUS, 1, maxStates);
        }
        if (Double.isNaN(dt)) {
            throw new InputException("`" + method + "` needs a step; give one with --dt");
        }
        return new Setup(
                model.scenario(), method == Method.DTMC ? Setup.Kind.ONE_EVENT : Setup.Kind.BINOMIAL, dt, maxStates);
    }

    /** As the command line writes it. */
    String options() {
        return "--method " + method + (Double.isNaN(dt) ? "" : " --dt " + Numbers.exact(dt));
    }
}
