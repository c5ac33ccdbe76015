package org.eyam;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eyam.error.InputException;
import org.eyam.internal.text.Spelling;

/** The ways to run a model. More may be added. */
public enum Method {
    /** The differential equations, by an adaptive method that turns implicit by itself where they are stiff. */
    ODE,
    /** Euler's method with a fixed step; with a step of 1, the model's difference equations. */
    EULER,
    /** The classical Runge–Kutta method with a fixed step. */
    RK4,
    /** The continuous-time Markov chain, sampled exactly. */
    SSA,
    /** A chain with at most one event in each fixed step. */
    DTMC,
    /** In each fixed step every individual leaves with probability rate per head times step. */
    CHAIN_BINOMIAL,
    /** In each fixed step every individual leaves with probability 1 − exp(−rate per head times step). */
    EULER_BINOMIAL,
    /** Adaptive tau-leaping. */
    TAU,
    /** The diffusion (chemical Langevin) approximation. */
    SDE,
    /** Exact for small populations and leaping for large ones. */
    HYBRID;

    /** The method of a name as the command line writes it, such as {@code chain-binomial}. */
    public static Method named(String name) {
        List<String> names = new ArrayList<>();
        for (Method method : values()) {
            if (method.toString().equalsIgnoreCase(name.replace('_', '-'))) {
                return method;
            }
            names.add(method.toString());
        }
        String closest = name.equalsIgnoreCase("gillespie") ? "ssa" : Spelling.closest(name, names);
        throw new InputException("unknown method `" + name + "`; "
                + (closest == null
                        ? "the methods are " + String.join(", ", names)
                        : "did you mean `" + closest + "`?"));
    }

    /** Whether its runs differ from one another. */
    public boolean isStochastic() {
        return this != ODE && this != EULER && this != RK4;
    }

    /** The name as the command line writes it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
