package org.eyam.internal.analyze.reproduction;

import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.reproduction.DiseaseFreeStates.Point;
import org.eyam.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * An infection's reproduction numbers. Their formulas are prepared once, and serve any scenario of the model, at any state
 * and time. For one thread.
 */
public final class ReproductionNumbers {
    /** The linear algebra is dense. */
    public static final int MOST_INFECTED = 1500;

    private final Infection infection;
    private final NextGenerationMatrix nextGeneration;
    private final DiseaseFreeStates states;

    public ReproductionNumbers(Infection infection) {
        this.infection = infection;
        nextGeneration = new NextGenerationMatrix(infection);
        states = new DiseaseFreeStates(infection);
    }

    /** The effective reproduction number at a state, with the rates of a moment. */
    public double at(double time, double[] state, double[] parameters) {
        return nextGeneration.at(time, state, parameters);
    }

    /** The same, with the rates of a scenario's start. */
    public double at(double[] state, Scenario scenario) {
        return at(scenario.startTime(), state, scenario.parameters());
    }

    /** The basic reproduction number. */
    public double r0(Scenario scenario) {
        return at(basicState(scenario).state(), scenario);
    }

    /** The state at which R0 is taken. */
    public Point basicState(Scenario scenario) {
        return states.basic(scenario);
    }

    /** The state at which the control reproduction number is taken, or null if the model's flows settle nowhere. */
    public @Nullable Point controlledState(Scenario scenario) {
        return states.controlled(scenario);
    }

    /** A scenario's start with everyone made susceptible. */
    public double[] allSusceptible(Scenario scenario) {
        return infection.susceptibility().allSusceptible(scenario.starts());
    }

    /** Whether an infection that has nearly died out will persist or recur once the susceptibles are replenished. */
    boolean recurs(double[] state, Scenario scenario) {
        if (infection.flows.stream()
                .filter(flow -> flow.products().intersects(infection.susceptible()))
                .allMatch(flow -> flow.transition()
                                .rate()
                                .evaluate(scenario.startTime(), infection.typical, scenario.parameters())
                        == 0)) {
            return false;
        }
        double[] later = states.after(StateSets.zeroed(state, infection.infected()), scenario);
        return (later == null ? r0(scenario) : at(later, scenario)) > 1 - 1e-9;
    }
}
