package org.eyam.internal.simulate;

import org.eyam.internal.kernel.Dynamics;
import org.eyam.internal.kernel.Timeline;

/** A method, prepared for one model. Immutable, and shared by all threads. */
interface Engine {
    static Engine of(String method, Dynamics dynamics, Timeline timeline) {
        return switch (method) {
            case "ode" -> new Ode(dynamics);
            case "euler" -> new Euler(dynamics);
            case "rk4" -> new RungeKutta4(dynamics);
            case "ssa" -> new Ssa(dynamics, timeline);
            case "dtmc" -> new Dtmc(dynamics);
            case "chain-binomial" -> new ChainBinomial(dynamics);
            case "euler-binomial" -> new EulerBinomial(dynamics);
            case "tau" -> new Tau(dynamics, timeline);
            case "sde" -> new Sde(dynamics, timeline);
            case "hybrid" -> new Hybrid(dynamics, timeline);
            default -> throw new IllegalArgumentException(method);
        };
    }

    /** What its populations are. */
    enum Nature {
        DETERMINISTIC,
        COUNTS,
        DIFFUSION
    }

    Nature nature();

    Stepper stepper(RunState run);
}
