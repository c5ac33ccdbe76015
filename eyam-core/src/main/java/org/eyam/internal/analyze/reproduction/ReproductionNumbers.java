package org.eyam.internal.analyze.reproduction;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.eyam.internal.analyze.field.Forcing;
import org.eyam.internal.analyze.field.StateSets;
import org.eyam.internal.analyze.reproduction.DiseaseFreeStates.Point;
import org.eyam.internal.expression.Expr;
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
    private @Nullable NextGenerationMatrix present;

    public ReproductionNumbers(Infection infection) {
        this.infection = infection;
        nextGeneration = new NextGenerationMatrix(infection, false);
        states = new DiseaseFreeStates(infection);
    }

    /** The effective reproduction number at a state, with the rates of a moment and of that state's prevalence. */
    public double effective(double time, double[] state, double[] parameters) {
        present = present == null ? new NextGenerationMatrix(infection, true) : present;
        return present.at(time, state, parameters);
    }

    /** That of a rare infection among a state's susceptibles, with the rates of a scenario's start. */
    public double at(double[] state, Scenario scenario) {
        return nextGeneration.at(scenario.startTime(), state, scenario.parameters());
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

    /**
     * The reproduction numbers under periodic forcing.
     *
     * @param control null if the model without infection settles on no state that repeats
     * @param repeats false if that is so for R0 too, which is then among populations of the starting sizes
     */
    public record Periodic(double r0, @Nullable Double control, boolean repeats) {}

    public Periodic periodic(Scenario scenario, Forcing forcing) {
        double[] susceptible = allSusceptible(scenario);
        DiseaseFreeStates.Equations equations = states.basicEquations(scenario, forcing, true);
        PeriodicReproduction basic = periodic(scenario, forcing, equations, susceptible);
        double[] state = basic.diseaseFree();
        if (state == null || states.isDrained(equations, susceptible, state)) {
            equations = states.basicEquations(scenario, forcing, false);
            basic = periodic(scenario, forcing, equations, susceptible);
            state = basic.diseaseFree();
        }
        boolean repeats = state != null;
        if (state == null) {
            List<Expr> still = Collections.nCopies(susceptible.length, Expr.ZERO);
            basic = periodic(scenario, forcing, new DiseaseFreeStates.Equations(still, new BitSet()), susceptible);
            state = basic.held();
        }
        PeriodicReproduction controlled = periodic(
                scenario,
                forcing,
                states.controlledEquations(),
                infection.susceptibility().neverInfected(scenario.starts()));
        double[] reached = controlled.diseaseFree();
        return new Periodic(basic.along(state), reached == null ? null : controlled.along(reached), repeats);
    }

    private PeriodicReproduction periodic(
            Scenario scenario, Forcing forcing, DiseaseFreeStates.Equations equations, double[] start) {
        return new PeriodicReproduction(
                infection, nextGeneration, scenario, forcing, equations.slopes(), equations.pulsed(), start);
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
