package org.eyam;

import org.eyam.error.InputException;
import org.eyam.internal.exact.space.ChainSetup;
import org.eyam.internal.text.Numbers;

/** Which of a model's Markov chains a user asked for, with NaN for no step. */
record ChainChoice(Method method, double dt) {
    static final ChainChoice CONTINUOUS = new ChainChoice(Method.SSA, Double.NaN);

    ChainChoice withMethod(Method other) {
        if (!other.hasExactDistribution()) {
            throw new InputException("exact distributions are those of " + Method.list(Method::hasExactDistribution)
                    + "; for `" + other + "`, use `eyam simulate`");
        }
        return new ChainChoice(other, dt);
    }

    ChainChoice withDt(double step) {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new InputException("--dt must be a positive number, not " + Numbers.brief(step));
        }
        return new ChainChoice(method, step);
    }

    ChainSetup setup(Model model, int maxStates) {
        if (!method.needsStep() && !Double.isNaN(dt)) {
            throw new InputException("`" + method
                    + "` is in continuous time and has no step; leave out --dt, or add a --method that has one, as "
                    + Method.list(other -> other.hasExactDistribution() && other.needsStep()) + " do");
        }
        if (method.needsStep() && Double.isNaN(dt)) {
            throw new InputException("`" + method + "` needs a step; give one with --dt");
        }
        return new ChainSetup(model.scenario(), method.description().chain(), method.needsStep() ? dt : 1, maxStates);
    }

    /** As the command line writes it. */
    String options() {
        return "--method " + method + (Double.isNaN(dt) ? "" : " --dt " + Numbers.exact(dt));
    }
}
