package org.eyam;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eyam.error.InputException;
import org.eyam.internal.simulate.binomial.ChainBinomial;
import org.eyam.internal.simulate.binomial.Dtmc;
import org.eyam.internal.simulate.binomial.EulerBinomial;
import org.eyam.internal.simulate.leap.Hybrid;
import org.eyam.internal.simulate.leap.Sde;
import org.eyam.internal.simulate.leap.TauLeaping;
import org.eyam.internal.simulate.ode.Euler;
import org.eyam.internal.simulate.ode.Ode;
import org.eyam.internal.simulate.ode.RungeKutta4;
import org.eyam.internal.simulate.ssa.Ssa;
import org.eyam.internal.simulate.step.MethodDescription;
import org.eyam.internal.text.Spelling;

/** The ways to run a model. More may be added. */
public enum Method {
    /** The differential equations, by an adaptive method that turns implicit by itself where they are stiff. */
    ODE(Ode.METHOD),
    /** Euler's method with a fixed step; with a step of 1, the model's difference equations. */
    EULER(Euler.METHOD),
    /** The classical Runge–Kutta method with a fixed step. */
    RK4(RungeKutta4.METHOD),
    /** The continuous-time Markov chain, sampled exactly. */
    SSA(Ssa.METHOD),
    /** A chain with at most one event in each fixed step. */
    DTMC(Dtmc.METHOD),
    /** In each fixed step every individual leaves with probability rate per head times step. */
    CHAIN_BINOMIAL(ChainBinomial.METHOD),
    /** In each fixed step every individual leaves with probability 1 − exp(−rate per head times step). */
    EULER_BINOMIAL(EulerBinomial.METHOD),
    /** Adaptive tau-leaping. */
    TAU(TauLeaping.METHOD),
    /** The diffusion (chemical Langevin) approximation. */
    SDE(Sde.METHOD),
    /** Exact for small populations and leaping for large ones. */
    HYBRID(Hybrid.METHOD);

    @SuppressWarnings("ImmutableEnumChecker") // A record of names and constants.
    private final MethodDescription description;

    Method(MethodDescription description) {
        this.description = description;
    }

    MethodDescription description() {
        return description;
    }

    /** What a menu calls it. */
    public String title() {
        return description.title();
    }

    /** Whether it takes fixed steps, whose length must be given. */
    public boolean needsStep() {
        return description.needsStep();
    }

    /** Whether it samples a Markov chain whose probabilities {@link Exact} can compute. */
    public boolean hasExactDistribution() {
        return description.chain() != MethodDescription.MarkovChain.NONE;
    }

    /** The names of the methods of some kind, as in "`ode`, `euler` and `rk4`". */
    static String list(Predicate<Method> kind) {
        return Spelling.list(
                Stream.of(values()).filter(kind).map(Method::toString).toList());
    }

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
        return description.isStochastic();
    }

    /** The name as the command line writes it. */
    @Override
    public String toString() {
        return description.name();
    }
}
